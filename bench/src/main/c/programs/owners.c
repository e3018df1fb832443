/* N identical owners each retain, release, read and release. */
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

struct object {
    atomic_int count;
    int payload;
};

static void release(struct object *object) {
    if (atomic_fetch_sub_explicit(&object->count, 1, memory_order_acq_rel) == 1) {
        free(object);
    }
}

static void *work(void *argument) {
    struct object *object = argument;
    atomic_fetch_add_explicit(&object->count, 1, memory_order_relaxed);
    release(object);
    assert(object->payload == 42);
    release(object);
    return NULL;
}

int main(void) {
    pthread_t threads[N];
    struct object *object = malloc(sizeof *object);
    atomic_init(&object->count, N);
    object->payload = 42;
    for (long index = 0; index < N; index++) {
        pthread_create(&threads[index], NULL, work, object);
    }
    for (int index = 0; index < N; index++) {
        pthread_join(threads[index], NULL);
    }
}
