/* A one-byte count that sticks at its maximum, behind handles that are structs passed by value. */
#include "reftorture.h"
#include <assert.h>
#include <stdlib.h>

#ifndef STUCK
#define STUCK 255
#endif

struct object {
    unsigned char count;
    int64_t payload[TORTURE_PAYLOAD_WORDS];
};

struct handle {
    struct object *object;
    int64_t *payload;
};

static unsigned char add(struct object *o, int delta) {
    for (;;) {
        unsigned char seen = __atomic_load_n(&o->count, __ATOMIC_RELAXED);
        assert(seen > 0);
#ifdef SOLE_OWNER_SKIPS_THE_ATOMIC
        if (seen == 1 && delta > 0) return __atomic_store_n(&o->count, 2, __ATOMIC_SEQ_CST), 2;
#endif
        if (seen == STUCK) return seen;
        if (__sync_bool_compare_and_swap(&o->count, seen, seen + delta)) return seen + delta;
    }
}

__attribute__((noinline)) struct handle clone_handle(struct handle handle) {
    add(handle.object, 1);
    return handle;
}

void *torture_new(void) {
    struct handle *handle = malloc(sizeof *handle);
    handle->object = calloc(1, sizeof *handle->object);
    handle->object->count = 1;
    handle->payload = handle->object->payload;
    return handle;
}

int64_t *torture_payload(void *ref) { return ((struct handle *)ref)->payload; }

void torture_make_immortal(void *ref) { ((struct handle *)ref)->object->count = STUCK; }

void *torture_retain(void *ref) {
    struct handle *copy = malloc(sizeof *copy);
    *copy = clone_handle(*(struct handle *)ref);
    return copy;
}

void torture_release(void *ref) {
    struct handle handle = *(struct handle *)ref;
    free(ref);
    if (add(handle.object, -1) == 0) {
        torture_destroyed(handle.payload);
        free(handle.object);
    }
}
