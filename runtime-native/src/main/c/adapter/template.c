/*
 * An adapter between your reference count and reftorture. It passes as it stands.
 * Replace each body with a call into your own code, then run:
 *
 *     reftorture check ref.c your_sources.c -- -Iyour/include
 *
 * reftorture supplies the header.
 */
#include "reftorture.h"

#include <stdatomic.h>
#include <stdlib.h>

/* Your object, with room for the words that the scenarios read and write. */
struct object {
    atomic_long count;
    int64_t payload[TORTURE_PAYLOAD_WORDS];
};

/* Makes one object with a zeroed payload. A reference is any non-null pointer, a handle too. */
void *torture_new(void) {
    struct object *object = calloc(1, sizeof *object);
    atomic_init(&object->count, 1);
    return object;
}

int64_t *torture_payload(void *ref) {
    return ((struct object *)ref)->payload;
}

/* Borrows ref and returns one more reference. Several threads may borrow one at once. */
void *torture_retain(void *ref) {
    struct object *object = ref;
    atomic_fetch_add_explicit(&object->count, 1, memory_order_relaxed);
    return object;
}

/* Consumes ref. Call torture_destroyed from the destructor, while the payload is still there. */
void torture_release(void *ref) {
    struct object *object = ref;
    if (atomic_fetch_sub_explicit(&object->count, 1, memory_order_acq_rel) == 1) {
        torture_destroyed(object->payload);
        free(object);
    }
}

/*
 * Define whichever of these your code has. Each turns on the scenarios that need it.
 *
 * bool torture_is_unique(void *ref)       true lets the caller read and write the whole payload
 * void *torture_downgrade(void *ref)      borrows ref and returns a weak reference
 * void *torture_upgrade(void *weak)       borrows weak; a reference, or null for a dead object
 * void torture_release_weak(void *weak)   consumes weak
 * void torture_make_immortal(void *ref)   called before sharing; the object is never destroyed
 * void torture_quiesce(void)              finishes deferred work; called as each thread ends,
 *                                         and then once more
 *
 * reftorture.h also has functions for slots, write-once fields, copy on write, links and more.
 * `reftorture init --design NAME` writes a whole example; `reftorture list` has the names.
 */
