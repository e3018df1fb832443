/* A waiter does not test its condition again, though another thread may have got in first. */
#include <pthread.h>

#define OWN_RETAIN
#include "counted.h"

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t idle = PTHREAD_COND_INITIALIZER;
static bool busy;

static long add(struct object *o, long n) {
    pthread_mutex_lock(&mutex);
#ifdef FIXED
    while (busy)
        pthread_cond_wait(&idle, &mutex);
#else
    if (busy)
        pthread_cond_wait(&idle, &mutex);
#endif
    busy = true;
    pthread_mutex_unlock(&mutex);

    long count = o->count += n;

    pthread_mutex_lock(&mutex);
    busy = false;
    pthread_cond_signal(&idle);
    pthread_mutex_unlock(&mutex);
    return count;
}

void *torture_retain(void *ref) {
    add(ref, 1);
    return ref;
}

void torture_release(void *ref) {
    if (add(ref, -1) == 0)
        destroy(ref);
}
