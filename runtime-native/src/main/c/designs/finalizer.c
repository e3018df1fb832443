/*
 * A count with a finalizer, which runs once when the count reaches zero and may store a new
 * reference to its object. The release lends the finalizer a reference, and then releases that like
 * any other. So the object is freed only when the count reaches zero with no finalizer left.
 */
#include "reftorture.h"

#include <stdatomic.h>
#include <stdlib.h>

struct object;

/* Where the finalizer leaves its reference, for any thread to take. */
struct haven {
    _Atomic(struct object *) object;
};

struct object {
    atomic_long count;
    struct haven *haven; /* null unless the finalizer has yet to run */
    int64_t payload[TORTURE_PAYLOAD_WORDS];
};

void *torture_new(void) {
    struct object *object = calloc(1, sizeof *object);
    atomic_init(&object->count, 1);
    return object;
}

void *torture_retain(void *ref) {
    atomic_fetch_add_explicit(&((struct object *)ref)->count, 1, memory_order_relaxed);
    return ref;
}

int64_t *torture_payload(void *ref) {
    return ((struct object *)ref)->payload;
}

static void finalize(struct object *object) {
    struct haven *haven = object->haven;
    object->haven = NULL;
    /* Publishes the object's first life, and its new count, to whoever takes it. */
    atomic_store_explicit(&haven->object, torture_retain(object), memory_order_release);
}

/* Orders every owner's accesses before the finalizer or the destructor. */
static bool was_last(struct object *object) {
    return atomic_fetch_sub_explicit(&object->count, 1, memory_order_acq_rel) == 1;
}

void torture_release(void *ref) {
    struct object *object = ref;
    if (!was_last(object)) {
        return;
    }
    if (object->haven) {
        atomic_store_explicit(&object->count, 1, memory_order_relaxed);
        finalize(object);
        if (!was_last(object)) {
            return;
        }
    }
    torture_destroyed(object->payload);
    free(object);
}

void *torture_arm_finalizer(void *ref) {
    struct object *object = ref;
    object->haven = calloc(1, sizeof *object->haven);
    return object->haven;
}

void *torture_take_resurrected(void *haven) {
    struct object *object =
        atomic_load_explicit(&((struct haven *)haven)->object, memory_order_acquire);
    if (object) {
        free(haven);
    }
    return object;
}
