/* Two threads compute for long, and then take six tickets each. Every order is another path. */
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>

enum { ROUNDS = 20000, TICKETS = 6 };

static atomic_int tickets;

static void *work(void *argument) {
    unsigned long hash = (unsigned long)argument;
    for (int round = 0; round < ROUNDS; round++) {
        hash = hash * 31 + (hash >> 7);
    }
    for (int ticket = 0; ticket < TICKETS; ticket++) {
        hash = hash * 31 + (unsigned)atomic_fetch_add_explicit(&tickets, 1, memory_order_acq_rel);
    }
    return (void *)hash;
}

int main(void) {
    pthread_t other;
    pthread_create(&other, NULL, work, (void *)1);
    void *own = work((void *)2);
    void *others;
    pthread_join(other, &others);
    assert(own != others && atomic_load(&tickets) == 2 * TICKETS);
}
