/* Correct code that stores the time of creation. */
#include "reftorture.h"

#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <time.h>
struct object {
    atomic_long count;
    long born;
    int64_t payload[TORTURE_PAYLOAD_WORDS];
};

void *torture_new(void) {
    struct object *o = calloc(1, sizeof *o);
    o->count = 1;
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    o->born = t.tv_nsec;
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
        torture_destroyed(o->payload);
        free(o);
    }
}
