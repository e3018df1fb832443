/* N threads each put four keys into a hash table with linear probing. From twelve on, some collide.
 */
#include <pthread.h>
#include <stdatomic.h>

enum { SLOTS = 128, KEYS = 4 };

static atomic_int table[SLOTS];

static void *work(void *argument) {
    for (int round = 0; round < KEYS; round++) {
        int key = 11 * round + (int)(long)argument;
        for (int slot = 7 * key % SLOTS, empty = 0; !atomic_compare_exchange_strong_explicit(
                 &table[slot], &empty, key, memory_order_relaxed, memory_order_relaxed);
             empty = 0) {
            slot = (slot + 1) % SLOTS;
        }
    }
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
