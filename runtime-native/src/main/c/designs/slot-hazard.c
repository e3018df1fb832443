/*
 * A slot guarded by hazard pointers. A load announces the object that it is about to retain, and a
 * store keeps its reference to the old object for as long as any load announces that.
 */
#include "reftorture.h"

#include <stdatomic.h>
#include <stdlib.h>

enum { HAZARDS = 2 }; /* as many loads as may run at once; more of them wait */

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

static struct hazard {
    atomic_bool taken;
    void *_Atomic object;
} hazards[HAZARDS];

static struct hazard *take_hazard(void) {
    for (int index = 0;; index = (index + 1) % HAZARDS) {
        if (!atomic_exchange_explicit(&hazards[index].taken, true, memory_order_acquire)) {
            return &hazards[index];
        }
    }
}

void *torture_slot_new(void *ref) {
    void *_Atomic *slot = malloc(sizeof *slot);
    atomic_init(slot, ref);
    return slot;
}

/*
 * A load announces and then reads the slot, and a store writes the slot and then reads the hazards.
 * Only with seq_cst on all four is one of them sure to see the other.
 */
void *torture_slot_load(void *given) {
    void *_Atomic *slot = given;
    struct hazard *hazard = take_hazard();
    void *ref = atomic_load_explicit(slot, memory_order_relaxed);
    void *announced;
    do {
        announced = ref;
        atomic_store_explicit(&hazard->object, announced, memory_order_seq_cst);
        ref = atomic_load_explicit(slot, memory_order_seq_cst);
    } while (ref != announced);
    if (ref) {
        torture_retain(ref);
    }
    /* Releases, so that a store that stops waiting sees the retain. */
    atomic_store_explicit(&hazard->object, NULL, memory_order_release);
    atomic_store_explicit(&hazard->taken, false, memory_order_release);
    return ref;
}

/* A larger system would put the old object on a list, and look at the hazards later. */
void torture_slot_store(void *slot, void *ref) {
    void *old = atomic_exchange_explicit((void *_Atomic *)slot, ref, memory_order_seq_cst);
    if (old) {
        for (int index = 0; index < HAZARDS; index++) {
            while (atomic_load_explicit(&hazards[index].object, memory_order_seq_cst) == old) {
            }
        }
        torture_release(old);
    }
}

void torture_slot_free(void *slot) {
    torture_slot_store(slot, NULL);
    free(slot);
}
