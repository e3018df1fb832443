/* A weak compare-exchange with no loop. */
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
    long c = atomic_load(&o->count);
    if (c == 1) {
        long one = 1;
#ifdef FIXED
        if (atomic_compare_exchange_strong(&o->count, &one, 2))
            return o;
#else
        atomic_compare_exchange_weak(&o->count, &one, 2);
        if (one == 1)
            return o;
#endif
    }
    atomic_fetch_add(&o->count, 1);
    return o;
}

void torture_release(void *ref) {
    struct object *o = ref;
    if (atomic_fetch_sub(&o->count, 1) == 1) {
        torture_destroyed(o->payload);
        free(o);
    }
}
