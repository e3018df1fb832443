/* The usual atomic count, with room for whatever a test wants to happen in a retain. */
#include "reftorture.h"
#include <assert.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#ifndef IN_RETAIN
#define IN_RETAIN
#endif
#ifndef UNIQUE_AT
#define UNIQUE_AT 1
#endif

struct object {
    atomic_long count;
    int64_t payload[TORTURE_PAYLOAD_WORDS];
};

void *torture_new(void) {
    struct object *o = calloc(1, sizeof *o);
    atomic_init(&o->count, 1);
    return o;
}

int64_t *torture_payload(void *ref) { return ((struct object *)ref)->payload; }

void *torture_retain(void *ref) {
    struct object *o = ref;
    o->count++;
    IN_RETAIN;
    return o;
}

void torture_release(void *ref) {
    struct object *o = ref;
#ifdef SECOND_READ
    o->count--;
    if (o->count != 0) return;
#elif defined LOAD_THEN_STORE
    long left = o->count - 1;
    o->count = left;
    if (left != 0) return;
#else
    if (--o->count != 0) return;
#endif
    torture_destroyed(o->payload);
    free(o);
}

bool torture_is_unique(void *ref) {
    return atomic_load(&((struct object *)ref)->count) <= UNIQUE_AT;
}
