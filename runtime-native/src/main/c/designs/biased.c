/*
 * A biased count. The thread that made an object counts in a plain integer, and all others in an
 * atomic one, which may go below zero. Only their sum means anything, so nobody may free the object
 * until its owner has merged the two: when its own count reaches zero, or when it quiesces.
 */
#include "reftorture.h"

#include <stdatomic.h>
#include <stdlib.h>

/* The shared word holds the count in steps of ONE, above a flag. */
enum { MERGED = 1, ONE = 2 };

struct object {
    _Atomic(struct object **) owner; /* the owner's list, or null once merged */
    long biased;                     /* this and the list's links are the owner's alone */
    struct object *next, **place;
    atomic_long shared;
    int64_t payload[TORTURE_PAYLOAD_WORDS];
};

/* The objects that this thread has yet to merge. Its address names the thread. */
static _Thread_local struct object *unmerged;

/* Relaxed, because any value that another thread can read tells it the same: not mine. */
static bool is_mine(struct object *object) {
    return atomic_load_explicit(&object->owner, memory_order_relaxed) == &unmerged;
}

static void add_to_shared(struct object *object, long amount) {
    /* Orders every thread's accesses before the destructor. */
    long sum = atomic_fetch_add_explicit(&object->shared, amount, memory_order_acq_rel) + amount;
    if (sum == MERGED) {
        torture_destroyed(object->payload);
        free(object);
    }
}

static void merge(struct object *object) {
    *object->place = object->next;
    if (object->next) {
        object->next->place = object->place;
    }
    atomic_store_explicit(&object->owner, NULL, memory_order_relaxed);
    add_to_shared(object, object->biased * ONE + MERGED);
}

void *torture_new(void) {
    struct object *object = calloc(1, sizeof *object);
    atomic_init(&object->owner, &unmerged);
    object->biased = 1;
    object->place = &unmerged;
    object->next = unmerged;
    if (unmerged) {
        unmerged->place = &object->next;
    }
    unmerged = object;
    return object;
}

int64_t *torture_payload(void *ref) {
    return ((struct object *)ref)->payload;
}

void *torture_retain(void *ref) {
    struct object *object = ref;
    if (is_mine(object)) {
        object->biased++;
    } else {
        atomic_fetch_add_explicit(&object->shared, ONE, memory_order_relaxed);
    }
    return object;
}

void torture_release(void *ref) {
    struct object *object = ref;
    if (!is_mine(object)) {
        add_to_shared(object, -ONE);
    } else if (--object->biased == 0) {
        merge(object);
    }
}

/* A reference that the owner counted and another thread released is made up for only here. */
void torture_quiesce(void) {
    while (unmerged) {
        merge(unmerged);
    }
}
