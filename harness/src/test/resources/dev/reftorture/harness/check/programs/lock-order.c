/* Two threads take two locks in opposite orders. */
#include <assert.h>
#include <pthread.h>

static pthread_mutex_t locks[2] = {PTHREAD_MUTEX_INITIALIZER, PTHREAD_MUTEX_INITIALIZER};
static int total;

static void *move(void *number) {
#ifdef FIXED
    long first = 0;
#else
    long first = (long)number;
#endif
    pthread_mutex_lock(&locks[first]);
    pthread_mutex_lock(&locks[1 - first]);
    total++;
    pthread_mutex_unlock(&locks[1 - first]);
    pthread_mutex_unlock(&locks[first]);
    return number;
}

int main(void) {
    pthread_t thread;
    pthread_create(&thread, NULL, move, (void *)1);
    move(NULL);
    pthread_join(thread, NULL);
    assert(total == 2);
}
