/* Plain counts under a lock: a mutex, or with one of these macros another kind. */
#include "reftorture.h"
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>

#if defined SPIN
#ifndef SPIN_LOCK
#define SPIN_LOCK memory_order_acquire
#define SPIN_UNLOCK memory_order_release
#endif
typedef atomic_bool lock_t;
static void lock(lock_t *l) {
    while (atomic_exchange_explicit(l, true, SPIN_LOCK))
        while (atomic_load_explicit(l, memory_order_relaxed)) sched_yield();
}
static void unlock(lock_t *l) { atomic_store_explicit(l, false, SPIN_UNLOCK); }
#elif defined SPIN_ON_FLAG
typedef atomic_flag lock_t;
static void lock(lock_t *l) { while (atomic_flag_test_and_set_explicit(l, memory_order_acquire)) {} }
static void unlock(lock_t *l) { atomic_flag_clear_explicit(l, memory_order_release); }
#elif defined SPIN_ON_WEAK_COMPARE
typedef atomic_int lock_t;
static void lock(lock_t *l) {
    for (int unlocked = 0; !atomic_compare_exchange_weak(l, &unlocked, 1); unlocked = 0) {}
}
static void unlock(lock_t *l) { atomic_store(l, 0); }
#elif defined TICKET
typedef struct { atomic_uint next, serving; } lock_t;
static void lock(lock_t *l) {
    unsigned ticket = atomic_fetch_add_explicit(&l->next, 1, memory_order_relaxed);
    while (atomic_load_explicit(&l->serving, memory_order_acquire) != ticket) {}
}
static void unlock(lock_t *l) { atomic_fetch_add_explicit(&l->serving, 1, memory_order_release); }
#elif defined READ_WRITE
typedef pthread_rwlock_t lock_t;
#ifdef ONLY_READ_LOCKED
#define lock pthread_rwlock_rdlock
#else
#define lock pthread_rwlock_wrlock
#endif
#define unlock pthread_rwlock_unlock
#else
typedef pthread_mutex_t lock_t;
#define lock pthread_mutex_lock
#define unlock pthread_mutex_unlock
#endif

struct object {
    lock_t lock;
    long count;
    long weak;
    int64_t payload[TORTURE_PAYLOAD_WORDS];
};

void *torture_new(void) {
    struct object *o = calloc(1, sizeof *o);
    o->count = 1;
    return o;
}

int64_t *torture_payload(void *ref) { return ((struct object *)ref)->payload; }

void *torture_retain(void *ref) {
    struct object *o = ref;
    lock(&o->lock);
    o->count++;
    unlock(&o->lock);
    return o;
}

void torture_release(void *ref) {
    struct object *o = ref;
    lock(&o->lock);
    long left = --o->count;
    unlock(&o->lock);
#ifdef TESTS_OUTSIDE_LOCK
    left = *(volatile long *)&o->count;
#endif
    if (left == 0) {
        torture_destroyed(o->payload);
#ifdef WITH_WEAK
        torture_release_weak(o);
#else
        free(o);
#endif
    }
}

#ifdef WITH_WEAK
void *torture_downgrade(void *ref) {
    struct object *o = ref;
    lock(&o->lock);
    o->weak++;
    unlock(&o->lock);
    return o;
}

void *torture_upgrade(void *weak) {
    struct object *o = weak;
    lock(&o->lock);
    bool alive = o->count > 0;
    o->count += alive;
    unlock(&o->lock);
    return alive ? o : NULL;
}

void torture_release_weak(void *weak) {
    struct object *o = weak;
    lock(&o->lock);
    bool last = o->weak-- == 0;
    unlock(&o->lock);
    if (last) free(o);
}
#endif

bool torture_is_unique(void *ref) {
    struct object *o = ref;
    lock(&o->lock);
    bool unique = o->count == 1 && o->weak == 0;
#ifdef RETURNS_LOCKED
    if (!unique) return false;
#endif
    unlock(&o->lock);
    return unique;
}
