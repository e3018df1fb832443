/* One thread reads before the barrier what the other writes before it. */
#include <assert.h>
#include <pthread.h>

static pthread_barrier_t barrier;
static int slots[2];

static void *work(void *number) {
    long own = (long)number;
    slots[own] = 1;
#ifdef FIXED
    pthread_barrier_wait(&barrier);
#endif
    assert(slots[1 - own] == 1);
    pthread_barrier_wait(&barrier);
    slots[own] = 2;
    return NULL;
}

int main(void) {
    pthread_t thread;
    pthread_barrier_init(&barrier, NULL, 2);
    pthread_create(&thread, NULL, work, (void *)1);
    work(NULL);
    pthread_join(thread, NULL);
    pthread_barrier_destroy(&barrier);
}
