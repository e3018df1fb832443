/* The first releaser announces that it is ready without the mutex, so a waiter can miss that. */
#include <pthread.h>

#define FIELDS bool claimed, ready;
#include "counted.h"

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t changed = PTHREAD_COND_INITIALIZER;

void torture_release(void *ref) {
    struct object *o = ref;
    if (__atomic_exchange_n(&o->claimed, true, __ATOMIC_SEQ_CST)) {
        pthread_mutex_lock(&mutex);
        while (!__atomic_load_n(&o->ready, __ATOMIC_SEQ_CST))
            pthread_cond_wait(&changed, &mutex);
        pthread_mutex_unlock(&mutex);
    } else {
#ifdef FIXED
        pthread_mutex_lock(&mutex);
#endif
        __atomic_store_n(&o->ready, true, __ATOMIC_SEQ_CST);
        pthread_cond_broadcast(&changed);
#ifdef FIXED
        pthread_mutex_unlock(&mutex);
#endif
    }
    put(o);
}
