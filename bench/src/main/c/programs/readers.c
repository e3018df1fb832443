/* One thread sets a flag, and N read it. */
#include <pthread.h>
#include <stdatomic.h>

static atomic_int flag;

static void *work(void *argument) {
    if (argument == NULL) {
        atomic_store_explicit(&flag, 1, memory_order_release);
    } else {
        atomic_load_explicit(&flag, memory_order_acquire);
    }
    return NULL;
}

int main(void) {
    pthread_t threads[N + 1];
    for (long index = 0; index < N + 1; index++) {
        pthread_create(&threads[index], NULL, work, (void *)index);
    }
    for (int index = 0; index < N + 1; index++) {
        pthread_join(threads[index], NULL);
    }
}
