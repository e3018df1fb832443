/* A release hands the object to a prebuilt library's callback after it has given up its reference.
 * Link with the library that callback-library.c builds. */
#include "reftorture.h"
#include <stdatomic.h>
#include <stdlib.h>

struct object {
    atomic_long count;
    long id;
    int64_t payload[TORTURE_PAYLOAD_WORDS];
};

extern long (*const describe_hook)(const long *);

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
    describe_hook(&o->id);
#endif
    if (atomic_fetch_sub(&o->count, 1) == 1) {
        torture_destroyed(o->payload);
        free(o);
        return;
    }
#ifndef FIXED
    describe_hook(&o->id);
#endif
}
