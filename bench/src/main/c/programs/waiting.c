/* N threads each add twice to a total, in the way that WAY chooses. Each adds another amount. */
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>

enum { MUTEX, SPIN_LOCK, TEST_FIRST, FETCH_ADD, RETRY };

static pthread_mutex_t mutex;
static atomic_int lock;
static atomic_long total;
static long guarded;

static void add(long amount) {
    if (WAY == MUTEX) {
        pthread_mutex_lock(&mutex);
        guarded += amount;
        pthread_mutex_unlock(&mutex);
    } else if (WAY == SPIN_LOCK || WAY == TEST_FIRST) {
        do {
            while (WAY == TEST_FIRST && atomic_load_explicit(&lock, memory_order_relaxed)) {
            }
        } while (atomic_exchange_explicit(&lock, 1, memory_order_acquire));
        guarded += amount;
        atomic_store_explicit(&lock, 0, memory_order_release);
    } else if (WAY == FETCH_ADD) {
        atomic_fetch_add_explicit(&total, amount, memory_order_acq_rel);
    } else {
        long seen = atomic_load_explicit(&total, memory_order_relaxed);
        while (!atomic_compare_exchange_weak_explicit(&total, &seen, seen + amount,
                                                      memory_order_acq_rel, memory_order_relaxed)) {
        }
    }
}

static void *work(void *argument) {
    add((long)argument);
    add((long)argument);
    return NULL;
}

int main(void) {
    pthread_t threads[N];
    for (long index = 0; index < N; index++) {
        pthread_create(&threads[index], NULL, work, (void *)(index + 1));
    }
    for (int index = 0; index < N; index++) {
        pthread_join(threads[index], NULL);
    }
    assert(guarded + atomic_load(&total) == N * (N + 1));
}
