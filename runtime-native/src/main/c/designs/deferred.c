/*
 * A deferred count. Local references are not counted: they are noted as roots until the thread's
 * next safe point. So a count of zero proves nothing, and only puts the object in the zero-count
 * table. Reconciliation frees those in the table that no root names.
 */
#include "reftorture.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

/* The most local references at once, over all threads. */
enum { ROOTS = 8 };

struct object {
    atomic_long count;
    bool in_table; /* this and next are under table_lock */
    struct object *next;
    int64_t payload[TORTURE_PAYLOAD_WORDS];
};

static _Atomic(struct object *) roots[ROOTS];
static _Thread_local unsigned my_roots; /* a bit for each */

/* A count reaches zero only under this lock, so none does during reconciliation. */
static pthread_mutex_t table_lock = PTHREAD_MUTEX_INITIALIZER;
static struct object *table;

void *torture_new(void) {
    struct object *object = calloc(1, sizeof *object);
    atomic_init(&object->count, 1);
    return object;
}

int64_t *torture_payload(void *ref) {
    return ((struct object *)ref)->payload;
}

/* From a local reference, this may raise the count from zero. */
void *torture_retain(void *ref) {
    atomic_fetch_add_explicit(&((struct object *)ref)->count, 1, memory_order_relaxed);
    return ref;
}

void torture_release(void *ref) {
    struct object *object = ref;
    long count = atomic_load_explicit(&object->count, memory_order_relaxed);
    /* Publishes this thread's accesses and its roots. On the slow path the lock does. */
    if (count > 1 &&
        atomic_compare_exchange_strong_explicit(&object->count, &count, count - 1,
                                                memory_order_release, memory_order_relaxed)) {
        return;
    }
    pthread_mutex_lock(&table_lock);
    if (atomic_fetch_sub_explicit(&object->count, 1, memory_order_acquire) == 1 &&
        !object->in_table) {
        object->in_table = true;
        object->next = table;
        table = object;
    }
    pthread_mutex_unlock(&table_lock);
}

void *torture_local(void *ref) {
    for (int root = 0; root < ROOTS; root++) {
        struct object *vacant = NULL;
        /* Acquires, to pass on the safe point of the thread that had this root before. */
        if (atomic_compare_exchange_strong_explicit(&roots[root], &vacant, ref,
                                                    memory_order_acquire, memory_order_relaxed)) {
            my_roots |= 1u << root;
            return ref;
        }
    }
    abort();
}

void torture_safe_point(void) {
    for (int root = 0; root < ROOTS; root++) {
        if (my_roots & 1u << root) {
            /* Publishes what was done through the local reference, a retain above all. */
            atomic_store_explicit(&roots[root], NULL, memory_order_release);
        }
    }
    my_roots = 0;
}

static bool is_root(struct object *object) {
    for (int root = 0; root < ROOTS; root++) {
        if (atomic_load_explicit(&roots[root], memory_order_acquire) == object) {
            return true;
        }
    }
    return false;
}

/* The roots come before the count: a thread may retain and then reach its safe point. */
void torture_collect(void) {
    pthread_mutex_lock(&table_lock);
    for (struct object **place = &table; *place;) {
        struct object *object = *place;
        if (is_root(object)) {
            place = &object->next;
            continue;
        }
        *place = object->next;
        object->in_table = false;
        if (atomic_load_explicit(&object->count, memory_order_relaxed) == 0) {
            torture_destroyed(object->payload);
            free(object);
        }
    }
    pthread_mutex_unlock(&table_lock);
}
