/* Both threads may publish an object, and the first is lost. */
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

static _Atomic(int *) cache;

static void *fill(void *unused) {
    if (!atomic_load(&cache)) {
#ifdef FIXED
        free(atomic_exchange(&cache, malloc(4)));
#else
        atomic_store(&cache, malloc(4));
#endif
    }
    return unused;
}

int main(void) {
    pthread_t thread;
    pthread_create(&thread, NULL, fill, NULL);
    fill(NULL);
    pthread_join(thread, NULL);
    free(cache);
}
