/* The uniqueness test is relaxed, and reads half of the count, so that its witness has a cell. */
#include "reftorture.h"
#include <stdlib.h>

struct object {
    union {
        int64_t whole;
        int32_t half;
    } count;
    int64_t payload[TORTURE_PAYLOAD_WORDS];
};

void *torture_new(void) {
    struct object *o = calloc(1, sizeof *o);
    o->count.whole = 1;
    return o;
}

int64_t *torture_payload(void *ref) { return ((struct object *)ref)->payload; }

void *torture_retain(void *ref) {
    __atomic_fetch_add(&((struct object *)ref)->count.whole, 1, __ATOMIC_RELAXED);
    return ref;
}

void torture_release(void *ref) {
    struct object *o = ref;
    if (__atomic_fetch_sub(&o->count.whole, 1, __ATOMIC_ACQ_REL) == 1) {
        torture_destroyed(o->payload);
        free(o);
    }
}

bool torture_is_unique(void *ref) { return __atomic_load_n(&((struct object *)ref)->count.half, UNIQUE_ORDER) == 1; }
