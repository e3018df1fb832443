/* N threads each try to be the first to claim a word, and then store a number of their own. */
#include <pthread.h>
#include <stdatomic.h>

static atomic_int word;

static void *work(void *argument) {
    int unclaimed = 0;
    atomic_compare_exchange_strong_explicit(&word, &unclaimed, 1, memory_order_relaxed,
                                            memory_order_relaxed);
    atomic_store_explicit(&word, (int)(long)argument + 3, memory_order_release);
    return NULL;
}

int main(void) {
    pthread_t threads[N];
    for (long index = 0; index < N; index++) {
        pthread_create(&threads[index], NULL, work, (void *)index);
    }
    for (int index = 0; index < N; index++) {
        pthread_join(threads[index], NULL);
    }
}
