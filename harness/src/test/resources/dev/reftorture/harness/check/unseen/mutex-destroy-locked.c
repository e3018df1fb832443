/* The last release destroys the mutex while it holds it. */
#include <pthread.h>

#define FIELDS pthread_mutex_t mutex;
#define SET_UP
#define OWN_RETAIN
#include "counted.h"

static void set_up(struct object *o) {
    pthread_mutex_init(&o->mutex, NULL);
}

void *torture_retain(void *ref) {
    struct object *o = ref;
    pthread_mutex_lock(&o->mutex);
    o->count++;
    pthread_mutex_unlock(&o->mutex);
    return o;
}

void torture_release(void *ref) {
    struct object *o = ref;
    pthread_mutex_lock(&o->mutex);
    if (--o->count != 0) {
        pthread_mutex_unlock(&o->mutex);
        return;
    }
#ifdef FIXED
    pthread_mutex_unlock(&o->mutex);
#endif
    pthread_mutex_destroy(&o->mutex);
    destroy(o);
}
