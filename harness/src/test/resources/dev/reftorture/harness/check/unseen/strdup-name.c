/* The object has a name from strdup. It leaks as it stands, and is correct with -DFIXED. */
#include "reftorture.h"

#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct object {
    atomic_long count;
    char *name;
    int64_t payload[TORTURE_PAYLOAD_WORDS];
};

void *torture_new(void) {
    struct object *o = calloc(1, sizeof *o);
    o->count = 1;
    o->name = strdup("widget");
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
#ifdef FIXED
        free(o->name);
#endif
        free(o);
    }
}
