/* Correct code that checks the result of fprintf. */
#include "reftorture.h"

#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct object {
    atomic_long count;
    int64_t payload[TORTURE_PAYLOAD_WORDS];
};

void *torture_new(void) {
    struct object *o = calloc(1, sizeof *o);
    o->count = 1;
    return o;
}

int64_t *torture_payload(void *ref) {
    return ((struct object *)ref)->payload;
}

void *torture_retain(void *ref) {
    struct object *o = ref;
    atomic_fetch_add(&o->count, 1);
    return o;
}

void torture_release(void *ref) {
    struct object *o = ref;
    if (atomic_fetch_sub(&o->count, 1) == 1) {
        int written = fprintf(stderr, "freed %p\n", ref);
        assert(written > 0);
        torture_destroyed(o->payload);
        free(o);
    }
}
