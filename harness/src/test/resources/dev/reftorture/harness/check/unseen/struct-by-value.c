/* A struct is passed by value from an object whose reference is gone. */
#include "reftorture.h"

#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct object {
    atomic_long count;
    struct info {
        long a, b, c, d;
    } info;
    int64_t payload[TORTURE_PAYLOAD_WORDS];
};
__attribute__((noinline)) long trace(struct info i) {
    return i.a + i.b + i.c + i.d;
}
static _Thread_local volatile long seen;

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
#ifdef FIXED
    seen = trace(o->info);
#endif
    if (atomic_fetch_sub(&o->count, 1) == 1) {
        torture_destroyed(o->payload);
        free(o);
        return;
    }
#ifndef FIXED
    seen = trace(o->info);
#endif
}
