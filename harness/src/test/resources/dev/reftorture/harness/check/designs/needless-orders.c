/* The mutex orders everything, so the count's own orders do nothing. */
#include "reftorture.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

struct object {
    atomic_long count;
    int64_t payload[TORTURE_PAYLOAD_WORDS];
};

static pthread_mutex_t releasing = PTHREAD_MUTEX_INITIALIZER;

void *torture_new(void) {
    struct object *o = calloc(1, sizeof *o);
    atomic_init(&o->count, 1);
    return o;
}

int64_t *torture_payload(void *ref) { return ((struct object *)ref)->payload; }

void *torture_retain(void *ref) {
    atomic_fetch_add(&((struct object *)ref)->count, 1);
    return ref;
}

void torture_release(void *ref) {
    struct object *o = ref;
    pthread_mutex_lock(&releasing);
    long before = atomic_fetch_sub(&o->count, 1);
    pthread_mutex_unlock(&releasing);
    if (before == 1) {
        torture_destroyed(o->payload);
        free(o);
    }
}
