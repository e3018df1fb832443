/* A release unlocks the mutex even if its trylock failed, when another thread holds it. */
#include <pthread.h>

#include "counted.h"

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static long samples;

void torture_release(void *ref) {
    bool locked = pthread_mutex_trylock(&mutex) == 0;
    if (locked)
        __atomic_fetch_add(&samples, 1, __ATOMIC_RELAXED);
#ifdef FIXED
    if (locked)
        pthread_mutex_unlock(&mutex);
#else
    pthread_mutex_unlock(&mutex);
#endif
    put(ref);
}
