/*
 * A slot with no lock, whose top 16 bits count loans. A load reads the pointer and takes a loan in
 * one step, retains, and gives the loan back. A store moves the loans that are out to the old
 * object's own count, and each of those loads then releases instead.
 */
#include "reftorture.h"

#include <stdatomic.h>
#include <stdlib.h>

#define LOAN ((uintptr_t)1 << 48)

/* What a slot's reference counts for. A load may release its loan before the store has moved it. */
enum { SLOT_WEIGHT = 1 << 16 };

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

static void subtract(struct object *object, long references) {
    if (atomic_fetch_sub_explicit(&object->count, references, memory_order_acq_rel) == references) {
        torture_destroyed(object->payload);
        free(object);
    }
}

void torture_release(void *ref) {
    subtract(ref, 1);
}

static struct object *object_in(uintptr_t word) {
    return (struct object *)(word % LOAN);
}

static uintptr_t weighted(struct object *object) {
    if (object) {
        atomic_fetch_add_explicit(&object->count, SLOT_WEIGHT - 1, memory_order_relaxed);
    }
    return (uintptr_t)object;
}

/*
 * False if a store has moved the loan. If the same object is back, any loan on it will do.
 * Releases, so that the next store sees the retain that stands in for the loan.
 */
static bool give_back(atomic_uintptr_t *slot, uintptr_t word) {
    struct object *object = object_in(word);
    while (object_in(word) == object && word >= LOAN) {
        if (atomic_compare_exchange_weak_explicit(slot, &word, word - LOAN, memory_order_release,
                                                  memory_order_relaxed)) {
            return true;
        }
    }
    return false;
}

void *torture_slot_new(void *ref) {
    atomic_uintptr_t *slot = malloc(sizeof *slot);
    atomic_init(slot, weighted(ref));
    return slot;
}

void *torture_slot_load(void *slot) {
    uintptr_t word =
        atomic_fetch_add_explicit((atomic_uintptr_t *)slot, LOAN, memory_order_acquire);
    struct object *object = object_in(word);
    if (object) {
        torture_retain(object);
    }
    if (!give_back(slot, word + LOAN) && object) {
        torture_release(object);
    }
    return object;
}

void torture_slot_store(void *slot, void *ref) {
    uintptr_t old =
        atomic_exchange_explicit((atomic_uintptr_t *)slot, weighted(ref), memory_order_acq_rel);
    if (object_in(old)) {
        subtract(object_in(old), SLOT_WEIGHT - (long)(old / LOAN));
    }
}

void torture_slot_free(void *slot) {
    torture_slot_store(slot, NULL);
    free(slot);
}
