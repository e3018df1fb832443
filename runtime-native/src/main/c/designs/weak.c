/*
 * Strong and weak counts. The last strong reference destroys the payload, and the last weak one
 * frees the memory. All strong references together hold one weak reference.
 */
#include "reftorture.h"

#include <stdatomic.h>
#include <stdlib.h>

/* The weak count while a test of uniqueness holds it still. */
enum { FROZEN = -1 };

struct object {
    atomic_long strong;
    atomic_long weak;
    int64_t payload[TORTURE_PAYLOAD_WORDS];
};

void *torture_new(void) {
    struct object *object = calloc(1, sizeof *object);
    atomic_init(&object->strong, 1);
    atomic_init(&object->weak, 1);
    return object;
}

int64_t *torture_payload(void *ref) {
    return ((struct object *)ref)->payload;
}

void *torture_retain(void *ref) {
    atomic_fetch_add_explicit(&((struct object *)ref)->strong, 1, memory_order_relaxed);
    return ref;
}

void torture_release(void *ref) {
    struct object *object = ref;
    /* Orders every owner's accesses before the destructor. */
    if (atomic_fetch_sub_explicit(&object->strong, 1, memory_order_acq_rel) == 1) {
        torture_destroyed(object->payload);
        torture_release_weak(object);
    }
}

void torture_release_weak(void *weak) {
    struct object *object = weak;
    /* Orders the destructor and every failed upgrade before the free. */
    if (atomic_fetch_sub_explicit(&object->weak, 1, memory_order_acq_rel) == 1) {
        free(object);
    }
}

void *torture_downgrade(void *ref) {
    struct object *object = ref;
    for (;;) {
        long weak = atomic_load_explicit(&object->weak, memory_order_relaxed);
        if (weak != FROZEN &&
            atomic_compare_exchange_strong_explicit(&object->weak, &weak, weak + 1,
                                                    memory_order_relaxed, memory_order_relaxed)) {
            return object;
        }
    }
}

/* Zero is final: the destructor may have started, so the count must never leave it. */
void *torture_upgrade(void *weak) {
    struct object *object = weak;
    long strong = atomic_load_explicit(&object->strong, memory_order_relaxed);
    while (strong != 0) {
        if (atomic_compare_exchange_strong_explicit(&object->strong, &strong, strong + 1,
                                                    memory_order_relaxed, memory_order_relaxed)) {
            return object;
        }
    }
    return NULL;
}

/* Two loads would not do: between them, another thread can trade one kind for the other. */
bool torture_is_unique(void *ref) {
    struct object *object = ref;
    long alone = 1;
    /* Acquires, to see the upgrade of a weak reference that has been dropped since. */
    if (!atomic_compare_exchange_strong_explicit(&object->weak, &alone, FROZEN,
                                                 memory_order_acquire, memory_order_relaxed)) {
        return false;
    }
    /* Acquires, to see the accesses of the owners that have left. */
    bool unique = atomic_load_explicit(&object->strong, memory_order_acquire) == 1;
    atomic_store_explicit(&object->weak, 1, memory_order_relaxed);
    return unique;
}
