/* clock_gettime stores the time in an object whose reference is gone. */
#include <pthread.h>
#include <time.h>

#define FIELDS struct timespec released_at;
#include "counted.h"

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;

static void stamp(struct object *o) {
    pthread_mutex_lock(&mutex);
    clock_gettime(CLOCK_MONOTONIC, &o->released_at);
    pthread_mutex_unlock(&mutex);
}

void torture_release(void *ref) {
    struct object *o = ref;
#ifdef FIXED
    stamp(o);
    put(o);
#else
    if (!put(o))
        stamp(o);
#endif
}
