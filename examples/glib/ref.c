/*
 * GLib's gatomicrefcount. Its atomics are inside the installed libglib, whose machine code the
 * explorer follows.
 *
 *     reftorture check examples/glib/ref.c -- $(pkg-config --cflags --libs glib-2.0)
 */
#include "reftorture.h"

#include <glib.h>
#include <stdlib.h>

struct object {
    gatomicrefcount count;
    int64_t payload[TORTURE_PAYLOAD_WORDS];
};

void *torture_new(void) {
    struct object *object = calloc(1, sizeof *object);
    g_atomic_ref_count_init(&object->count);
    return object;
}

int64_t *torture_payload(void *ref) {
    return ((struct object *)ref)->payload;
}

void *torture_retain(void *ref) {
    g_atomic_ref_count_inc(&((struct object *)ref)->count);
    return ref;
}

void torture_release(void *ref) {
    struct object *object = ref;
    if (g_atomic_ref_count_dec(&object->count)) {
        torture_destroyed(object->payload);
        free(object);
    }
}

bool torture_is_unique(void *ref) {
    return g_atomic_ref_count_compare(&((struct object *)ref)->count, 1);
}
