/*
 * A count with a collector of cycles, by trial deletion. A release that may have left a dead cycle
 * hands its reference to a list of suspects. The collector takes away, on paper, the references
 * that the cycle and the list hold. If none is left it cuts the cycle, and counting does the rest.
 * Counts keep changing while it looks, so it reads each twice.
 */
#include "reftorture.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

/* One word holds the count, two flags, and how often the object has been retained. */
#define COUNT UINT64_C(0x3fffffff)
#define LINKED (UINT64_C(1) << 30)
#define SUSPECT (UINT64_C(1) << 31)
#define RETAINED (UINT64_C(1) << 32)

struct object {
    _Atomic uint64_t word;
    struct object *link; /* changes only under the lock */
    bool listed;         /* this, next and seen are under the lock */
    struct object *next;
    uint64_t seen;
    int64_t payload[TORTURE_PAYLOAD_WORDS];
};

/* The list's reference keeps a suspect alive, and the lock keeps what it links to alive. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct object *suspects;

void *torture_new(void) {
    struct object *object = calloc(1, sizeof *object);
    atomic_init(&object->word, 1);
    return object;
}

int64_t *torture_payload(void *ref) {
    return ((struct object *)ref)->payload;
}

void *torture_retain(void *ref) {
    atomic_fetch_add_explicit(&((struct object *)ref)->word, RETAINED + 1, memory_order_relaxed);
    return ref;
}

void *torture_follow(void *ref) {
    struct object *target = ((struct object *)ref)->link;
    return target ? torture_retain(target) : NULL;
}

void torture_link(void *ref, void *target) {
    struct object *object = ref;
    atomic_fetch_or_explicit(&object->word, LINKED, memory_order_relaxed);
    pthread_mutex_lock(&lock);
    struct object *old = object->link;
    object->link = target;
    pthread_mutex_unlock(&lock);
    torture_release(old);
}

static void add_suspect(struct object *object) {
    pthread_mutex_lock(&lock);
    object->listed = true;
    object->next = suspects;
    suspects = object;
    pthread_mutex_unlock(&lock);
}

/* Takes null too. An object that never had a link is on no cycle, and is never a suspect. */
void torture_release(void *ref) {
    struct object *object = ref;
    if (!object) {
        return;
    }
    uint64_t word = atomic_load_explicit(&object->word, memory_order_relaxed);
    bool suspect;
    do {
        suspect = (word & COUNT) > 1 && (word & (LINKED | SUSPECT)) == LINKED;
        /* Publishes this thread's accesses to the destructor, and its retains to the collector. */
    } while (!atomic_compare_exchange_strong_explicit(&object->word, &word,
                                                      suspect ? word | SUSPECT : word - 1,
                                                      memory_order_acq_rel, memory_order_relaxed));
    if (suspect) {
        add_suspect(object);
    } else if ((word & COUNT) == 1) {
        struct object *target = object->link;
        torture_destroyed(object->payload);
        free(object);
        torture_release(target);
    }
}

/* Whether the links lead back to the start, and only one link and the list hold each object. */
static bool survives_on_links_alone(struct object *start) {
    struct object *object = start;
    do {
        /* Acquires, so that the second reading sees any retain that came before a release. */
        object->seen = atomic_load_explicit(&object->word, memory_order_acquire);
        if ((object->seen & COUNT) - object->listed != 1) {
            return false;
        }
        object = object->link;
    } while (object && object != start);
    return object == start;
}

/* A thread that walks the cycle can be absent from each object just when that one is read. */
static bool is_unchanged(struct object *start) {
    struct object *object = start;
    do {
        if (atomic_load_explicit(&object->word, memory_order_relaxed) != object->seen) {
            return false;
        }
        object = object->link;
    } while (object != start);
    return true;
}

/*
 * May leave a reference to release once the lock is free. False if the suspect's count changed
 * meanwhile: that may have killed its cycle, so it stays on the list for the next collection.
 */
static bool settle_first_suspect(struct object **dropped) {
    struct object *object = suspects;
    if (survives_on_links_alone(object) && is_unchanged(object)) {
        *dropped = object->link;
        object->link = NULL;
        return true;
    }
    suspects = object->next;
    object->listed = false;
    uint64_t word = object->seen;
    if ((word & COUNT) == 1) {
        *dropped = object;
        return true;
    }
    /* Releases, because the last owner will not take the lock. */
    if (atomic_compare_exchange_strong_explicit(&object->word, &word, word - SUSPECT - 1,
                                                memory_order_release, memory_order_relaxed)) {
        return true;
    }
    suspects = object;
    object->listed = true;
    return false;
}

void torture_collect_cycles(void) {
    for (bool more = true; more;) {
        struct object *dropped = NULL;
        pthread_mutex_lock(&lock);
        more = suspects && settle_first_suspect(&dropped);
        pthread_mutex_unlock(&lock);
        torture_release(dropped);
    }
}
