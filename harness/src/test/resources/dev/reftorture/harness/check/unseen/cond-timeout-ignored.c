/* A waiter whose timed wait ends in a timeout goes on as if its turn had come. */
#include <errno.h>
#include <pthread.h>
#include <time.h>

#define OWN_RETAIN
#include "counted.h"

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t idle = PTHREAD_COND_INITIALIZER;
static bool busy;

static long add(struct object *o, long n) {
    struct timespec deadline;
    clock_gettime(CLOCK_REALTIME, &deadline);
    deadline.tv_sec++;
    deadline.tv_nsec = 0;
    pthread_mutex_lock(&mutex);
    while (busy && pthread_cond_timedwait(&idle, &mutex, &deadline) != ETIMEDOUT) {
    }
#ifdef FIXED
    while (busy)
        pthread_cond_wait(&idle, &mutex);
#endif
    busy = true;
    pthread_mutex_unlock(&mutex);

    long count = o->count += n;

    pthread_mutex_lock(&mutex);
    busy = false;
    pthread_cond_broadcast(&idle);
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
