/* The last release unlocks a read-write lock that it has already unlocked. */
#include <pthread.h>

#define FIELDS                                                                                     \
    pthread_rwlock_t lock;                                                                         \
    long setting;
#define SET_UP
#include "counted.h"

static void set_up(struct object *o) {
    pthread_rwlock_init(&o->lock, NULL);
}

void torture_release(void *ref) {
    struct object *o = ref;
    pthread_rwlock_rdlock(&o->lock);
    keep(o->setting);
    pthread_rwlock_unlock(&o->lock);
    if (!drop(o))
        return;
#ifndef FIXED
    pthread_rwlock_unlock(&o->lock);
#endif
    pthread_rwlock_destroy(&o->lock);
    destroy(o);
}
