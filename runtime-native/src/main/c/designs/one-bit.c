/*
 * A count of one bit. While the bit is clear there is one reference, and releasing it takes no
 * lock. A second reference sets the bit and spills the count to a side table, until one is left.
 */
#include "reftorture.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

enum { BUCKETS = 251 };

struct object {
    atomic_bool shared; /* changes only under table_lock */
    int64_t payload[TORTURE_PAYLOAD_WORDS];
};

struct entry {
    struct object *object;
    long count;
    struct entry *next;
};

static pthread_mutex_t table_lock = PTHREAD_MUTEX_INITIALIZER;
static struct entry *table[BUCKETS];

/* Where the object's entry is, or would go. */
static struct entry **place_of(struct object *object) {
    struct entry **place = &table[(uintptr_t)object % BUCKETS];
    while (*place && (*place)->object != object) {
        place = &(*place)->next;
    }
    return place;
}

void *torture_new(void) {
    return calloc(1, sizeof(struct object));
}

int64_t *torture_payload(void *ref) {
    return ((struct object *)ref)->payload;
}

/* Acquires, to see the accesses of the owner that cleared the bit, and of all before it. */
bool torture_is_unique(void *ref) {
    return !atomic_load_explicit(&((struct object *)ref)->shared, memory_order_acquire);
}

/* Two threads may borrow the only reference, so the bit is tested under the lock. */
void *torture_retain(void *ref) {
    struct object *object = ref;
    pthread_mutex_lock(&table_lock);
    bool spills = !atomic_load_explicit(&object->shared, memory_order_relaxed);
    struct entry **place = place_of(object);
    if (spills) {
        *place = malloc(sizeof **place);
        **place = (struct entry){.object = object, .count = 1};
        atomic_store_explicit(&object->shared, true, memory_order_relaxed);
    }
    (*place)->count++;
    pthread_mutex_unlock(&table_lock);
    return object;
}

/* False if the other owners left while this one waited for the lock. */
static bool leave_to_others(struct object *object) {
    pthread_mutex_lock(&table_lock);
    struct entry **place = place_of(object);
    struct entry *entry = *place;
    bool others = entry != NULL;
    if (others && --entry->count == 1) {
        *place = entry->next;
        free(entry);
        /* Releases, because the last owner will not take the lock. */
        atomic_store_explicit(&object->shared, false, memory_order_release);
    }
    pthread_mutex_unlock(&table_lock);
    return others;
}

void torture_release(void *ref) {
    if (torture_is_unique(ref) || !leave_to_others(ref)) {
        torture_destroyed(torture_payload(ref));
        free(ref);
    }
}
