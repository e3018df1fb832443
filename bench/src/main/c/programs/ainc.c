/* N threads each add to one counter. */
#include <pthread.h>
#include <stdatomic.h>

static atomic_int counter;

static void *work(void *argument) {
    atomic_fetch_add_explicit(&counter, 1, memory_order_relaxed);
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
