/* The first downgrade makes a table for weak references, whose mutex guards the way back to the object. */
#include "reftorture.h"
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

#ifndef LOST_THE_RACE
#define LOST_THE_RACE memory_order_acquire
#endif

struct table {
    atomic_int references;
    pthread_mutex_t mutex;
    struct object *object;
};

struct object {
    atomic_int count;
    _Atomic(struct table *) table;
    int64_t payload[TORTURE_PAYLOAD_WORDS];
};

void *torture_new(void) {
    struct object *o = calloc(1, sizeof *o);
    atomic_init(&o->count, 1);
    return o;
}

int64_t *torture_payload(void *ref) { return ((struct object *)ref)->payload; }

void *torture_retain(void *ref) {
    atomic_fetch_add_explicit(&((struct object *)ref)->count, 1, memory_order_relaxed);
    return ref;
}

void torture_release(void *ref) {
    struct object *o = ref;
    if (atomic_fetch_sub_explicit(&o->count, 1, memory_order_acq_rel) != 1) return;
    struct table *table = atomic_load_explicit(&o->table, memory_order_relaxed);
    if (table) {
        pthread_mutex_lock(&table->mutex);
        table->object = NULL;
        pthread_mutex_unlock(&table->mutex);
        torture_release_weak(table);
    }
    torture_destroyed(o->payload);
    free(o);
}

void *torture_downgrade(void *ref) {
    struct object *o = ref;
    struct table *table = atomic_load_explicit(&o->table, memory_order_acquire);
    if (!table) {
        struct table *fresh = malloc(sizeof *fresh);
        *fresh = (struct table){.references = 2, .mutex = PTHREAD_MUTEX_INITIALIZER, .object = o};
#ifdef TABLE_STORED_BLINDLY
        atomic_store(&o->table, fresh);
        return fresh;
#endif
        if (atomic_compare_exchange_strong_explicit(&o->table, &table, fresh, memory_order_acq_rel, LOST_THE_RACE)) return fresh;
        free(fresh);
    }
    atomic_fetch_add_explicit(&table->references, 1, memory_order_relaxed);
    return table;
}

void *torture_upgrade(void *weak) {
    struct table *table = weak;
    pthread_mutex_lock(&table->mutex);
    struct object *o = table->object;
#ifdef LOCK_TAKEN_FOR_PROOF_OF_LIFE
    if (o) torture_retain(o);
#else
    int seen = o ? atomic_load_explicit(&o->count, memory_order_relaxed) : 0;
    while (seen != 0 && !atomic_compare_exchange_strong(&o->count, &seen, seen + 1)) {}
    o = seen == 0 ? NULL : o;
#endif
    pthread_mutex_unlock(&table->mutex);
    return o;
}

void torture_release_weak(void *weak) {
    struct table *table = weak;
    if (atomic_fetch_sub_explicit(&table->references, 1, memory_order_acq_rel) == 1) free(table);
}
