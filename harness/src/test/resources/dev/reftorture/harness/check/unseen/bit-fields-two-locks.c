/* Two bit-fields share a byte, and each has a lock of its own. */
#include <pthread.h>

struct tallies {
    unsigned retains : 4;
#ifdef FIXED
    unsigned : 0;
#endif
    unsigned releases : 4;
};
#define FIELDS struct tallies tallies;
#define OWN_RETAIN
#include "counted.h"

static pthread_mutex_t retains_mutex = PTHREAD_MUTEX_INITIALIZER;
static pthread_mutex_t releases_mutex = PTHREAD_MUTEX_INITIALIZER;

void *torture_retain(void *ref) {
    struct object *o = ref;
    pthread_mutex_lock(&retains_mutex);
    o->tallies.retains++;
    pthread_mutex_unlock(&retains_mutex);
    __atomic_fetch_add(&o->count, 1, __ATOMIC_RELAXED);
    return o;
}

void torture_release(void *ref) {
    struct object *o = ref;
    pthread_mutex_lock(&releases_mutex);
    o->tallies.releases++;
    pthread_mutex_unlock(&releases_mutex);
    put(o);
}
