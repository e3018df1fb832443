/*
 * A slot whose lowest bit is a spin lock. A load holds it from reading the pointer until it has
 * retained, so no store can release the object in between.
 */
#include "reftorture.h"

#include <stdatomic.h>
#include <stdlib.h>

enum { LOCKED = 1 };

struct object {
    atomic_long count;
    int64_t payload[TORTURE_PAYLOAD_WORDS];
};

void *torture_new(void) {
    struct object *object = calloc(1, sizeof *object);
    atomic_init(&object->count, 1);
    return object;
}

int64_t *torture_payload(void *ref) {
    return ((struct object *)ref)->payload;
}

void *torture_retain(void *ref) {
    atomic_fetch_add_explicit(&((struct object *)ref)->count, 1, memory_order_relaxed);
    return ref;
}

void torture_release(void *ref) {
    struct object *object = ref;
    if (atomic_fetch_sub_explicit(&object->count, 1, memory_order_acq_rel) == 1) {
        torture_destroyed(object->payload);
        free(object);
    }
}

/* Acquires, to see the object that was stored and each retain that was made under the lock. */
static void *lock(atomic_uintptr_t *slot) {
    uintptr_t word;
    do {
        word = atomic_fetch_or_explicit(slot, LOCKED, memory_order_acquire);
    } while (word & LOCKED);
    return (void *)word;
}

static void unlock_holding(atomic_uintptr_t *slot, void *ref) {
    atomic_store_explicit(slot, (uintptr_t)ref, memory_order_release);
}

void *torture_slot_new(void *ref) {
    atomic_uintptr_t *slot = malloc(sizeof *slot);
    atomic_init(slot, (uintptr_t)ref);
    return slot;
}

void *torture_slot_load(void *slot) {
    void *ref = lock(slot);
    if (ref) {
        torture_retain(ref);
    }
    unlock_holding(slot, ref);
    return ref;
}

/* Releases outside the lock, since a destructor may take long, or use the slot. */
void torture_slot_store(void *slot, void *ref) {
    void *old = lock(slot);
    unlock_holding(slot, ref);
    if (old) {
        torture_release(old);
    }
}

void torture_slot_free(void *slot) {
    torture_slot_store(slot, NULL);
    free(slot);
}
