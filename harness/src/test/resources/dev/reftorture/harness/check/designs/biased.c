/* A plain count for the creating thread and an atomic one for the rest, merged when the creator is done. */
#include "reftorture.h"
#include <stdatomic.h>
#include <stdlib.h>

/* The shared count stands above this bit, and may be negative until the merge. */
#define MERGED 1
#define ONE 2

struct object {
    void *owner;
    long biased;
    bool merged; /* the owner's own note of it */
    atomic_long shared;
    struct object *next_owned;
    int64_t payload[TORTURE_PAYLOAD_WORDS];
};

static _Thread_local struct object *owned;

static bool is_biased_to_me(struct object *o) {
#ifdef EVERYONE_IS_OWNER
    return !o->merged;
#else
    return o->owner == &owned && !o->merged;
#endif
}

static void destroy(struct object *o) {
    torture_destroyed(o->payload);
    free(o);
}

static void merge(struct object *o) {
    struct object **link = &owned;
    while (*link && *link != o) link = &(*link)->next_owned;
    if (*link) *link = o->next_owned;
    o->merged = true;
    long added = o->biased * ONE + MERGED;
    if (atomic_fetch_add_explicit(&o->shared, added, memory_order_acq_rel) + added == MERGED) destroy(o);
}

void *torture_new(void) {
    struct object *o = calloc(1, sizeof *o);
    o->owner = &owned;
    o->biased = 1;
    o->next_owned = owned;
    return owned = o;
}

int64_t *torture_payload(void *ref) { return ((struct object *)ref)->payload; }

void *torture_retain(void *ref) {
    struct object *o = ref;
    if (is_biased_to_me(o)) o->biased++;
    else atomic_fetch_add_explicit(&o->shared, ONE, memory_order_relaxed);
    return o;
}

void torture_release(void *ref) {
    struct object *o = ref;
    if (!is_biased_to_me(o)) {
        if (atomic_fetch_sub_explicit(&o->shared, ONE, memory_order_acq_rel) == ONE + MERGED) destroy(o);
    } else if (--o->biased == 0) {
#ifdef FREES_BEFORE_MERGE
        owned = owned == o ? o->next_owned : owned;
        destroy(o);
#else
        merge(o);
#endif
    }
}

void torture_quiesce(void) {
#ifndef NO_MERGE_AT_THREAD_END
    while (owned) merge(owned);
#endif
}
