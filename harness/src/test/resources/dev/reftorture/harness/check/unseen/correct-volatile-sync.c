/* Code that relies on its compiler: a volatile read beside __sync builtins. */
#include "reftorture.h"

#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct object {
    volatile int count;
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
    if (o->count >= 0)
        __sync_fetch_and_add(&o->count, 1);
    return o;
}

void torture_release(void *ref) {
    struct object *o = ref;
    if (o->count >= 0 && __sync_sub_and_fetch(&o->count, 1) == 0) {
        torture_destroyed(o->payload);
        free(o);
    }
}
