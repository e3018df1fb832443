/* Each store depends on its thread's load only through a word of the stack, or through a branch.
 * Both threads would read 1 on ARM if either dependency were lost. */
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>

static atomic_int x, y, other;
static volatile int zero;

__attribute__((noinline)) static void linger(void) {
    for (volatile int round = 0; round < 20; round++) {
    }
}

static void *through_the_stack(void *unused) {
    (void)unused;
    volatile int spilled = atomic_load_explicit(&x, memory_order_relaxed);
    linger();
    atomic_load_explicit(&other, memory_order_relaxed);
    atomic_store_explicit(&y, 1 + spilled * zero, memory_order_relaxed);
    return (void *)(long)spilled;
}

int main(void) {
    pthread_t thread;
    pthread_create(&thread, NULL, through_the_stack, NULL);
    int seen = atomic_load_explicit(&y, memory_order_relaxed);
    if (seen == 1) {
        linger();
        atomic_fetch_add_explicit(&other, 1, memory_order_relaxed);
        atomic_store_explicit(&x, 1, memory_order_relaxed);
    } else {
        atomic_store_explicit(&other, 2, memory_order_relaxed);
    }
    void *theirs;
    pthread_join(thread, &theirs);
    assert(!(seen == 1 && theirs != NULL));
}
