/* Store buffering, which prints what each side saw. */
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>

static atomic_int x, y;
static int first, second;

static void *other(void *unused) {
    atomic_store_explicit(&y, 1, memory_order_relaxed);
    second = atomic_load_explicit(&x, memory_order_relaxed);
    return unused;
}

int main(void) {
    pthread_t thread;
    pthread_create(&thread, NULL, other, NULL);
    atomic_store_explicit(&x, 1, memory_order_relaxed);
    first = atomic_load_explicit(&y, memory_order_relaxed);
    pthread_join(thread, NULL);
    printf("%d %d\n", first, second);
}
