/* A stress test of the usual kind. */
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>

#ifndef ROUNDS
#define ROUNDS 1000000
#endif

static atomic_long count;

static void *work(void *unused) {
    for (int round = 0; round < ROUNDS; round++) {
#ifdef RACY
        atomic_store(&count, atomic_load(&count) + 1);
#else
        atomic_fetch_add(&count, 1);
#endif
    }
    return unused;
}

int main(void) {
    pthread_t threads[3];
    for (int index = 0; index < 3; index++) {
        pthread_create(&threads[index], NULL, work, NULL);
    }
    for (int index = 0; index < 3; index++) {
        pthread_join(threads[index], NULL);
    }
    assert(count == 3 * ROUNDS);
}
