/* N threads each add to two counters in turn. */
#include <pthread.h>
#include <stdatomic.h>

static atomic_int first, second;

static void *work(void *argument) {
    atomic_fetch_add_explicit(&first, 1, memory_order_relaxed);
    atomic_fetch_add_explicit(&second, 1, memory_order_relaxed);
    return NULL;
}

int main(void) {
    pthread_t threads[N];
    for (long index = 0; index < N; index++) {
        pthread_create(&threads[index], NULL, work, NULL);
    }
    for (int index = 0; index < N; index++) {
        pthread_join(threads[index], NULL);
    }
}
