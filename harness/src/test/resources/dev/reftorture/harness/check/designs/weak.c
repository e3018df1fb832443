/* Strong and weak counts. The uniqueness test locks the weak count while it looks at the strong. */
#include "reftorture.h"
#include <stdatomic.h>
#include <stdlib.h>

#define LOCKED (-1)
#ifndef STRONG_RELEASE
#define STRONG_RELEASE memory_order_release
#endif
#ifndef WEAK_RELEASE
#define WEAK_RELEASE memory_order_acq_rel
#endif
#ifndef UNIQUE_LOAD
#define UNIQUE_LOAD memory_order_acquire
#endif

struct object {
    atomic_int strong;
    atomic_int weak;
    int64_t payload[TORTURE_PAYLOAD_WORDS];
};

void *torture_new(void) {
    struct object *o = calloc(1, sizeof *o);
    atomic_init(&o->strong, 1);
    atomic_init(&o->weak, 1);
    return o;
}

int64_t *torture_payload(void *ref) { return ((struct object *)ref)->payload; }

void *torture_retain(void *ref) {
    atomic_fetch_add_explicit(&((struct object *)ref)->strong, 1, memory_order_relaxed);
    return ref;
}

void torture_release(void *ref) {
    struct object *o = ref;
    if (atomic_fetch_sub_explicit(&o->strong, 1, STRONG_RELEASE) != 1) return;
    atomic_thread_fence(memory_order_acquire);
#ifdef WEAK_DROPPED_FIRST
    if (atomic_fetch_sub(&o->weak, 1) == 1) {
        torture_destroyed(o->payload);
        free(o);
    } else {
        torture_destroyed(o->payload);
    }
#else
    torture_destroyed(o->payload);
    torture_release_weak(o);
#endif
}

void *torture_downgrade(void *ref) {
    struct object *o = ref;
    for (;;) {
        int seen = atomic_load_explicit(&o->weak, memory_order_relaxed);
        if (seen != LOCKED && atomic_compare_exchange_weak_explicit(&o->weak, &seen, seen + 1, memory_order_acquire, memory_order_relaxed))
            return o;
    }
}

void *torture_upgrade(void *weak) {
    struct object *o = weak;
#ifdef UPGRADE_ADDS_AND_UNDOES
    if (atomic_fetch_add(&o->strong, 1) != 0) return o;
    atomic_fetch_sub(&o->strong, 1);
#else
    int seen = atomic_load_explicit(&o->strong, memory_order_relaxed);
    while (seen != 0) {
        if (atomic_compare_exchange_weak_explicit(&o->strong, &seen, seen + 1, memory_order_relaxed, memory_order_relaxed))
            return o;
#ifdef UPGRADE_TRIES_ONCE
        break;
#endif
    }
#endif
    return NULL;
}

void torture_release_weak(void *weak) {
    struct object *o = weak;
    if (atomic_fetch_sub_explicit(&o->weak, 1, WEAK_RELEASE) != 1) return;
#ifndef BLOCK_NEVER_FREED
    free(o);
#endif
}

bool torture_is_unique(void *ref) {
    struct object *o = ref;
#if defined UNIQUE_IGNORES_WEAK
    return atomic_load(&o->strong) == 1;
#elif defined UNIQUE_WEAK_THEN_STRONG
    return atomic_load(&o->weak) == 1 && atomic_load(&o->strong) == 1;
#elif defined UNIQUE_STRONG_THEN_WEAK
    return atomic_load(&o->strong) == 1 && atomic_load(&o->weak) == 1;
#else
    int alone = 1;
    if (!atomic_compare_exchange_strong_explicit(&o->weak, &alone, LOCKED, memory_order_acquire, memory_order_relaxed))
        return false;
    bool unique = atomic_load_explicit(&o->strong, UNIQUE_LOAD) == 1;
    atomic_store_explicit(&o->weak, 1, memory_order_release);
    return unique;
#endif
}
