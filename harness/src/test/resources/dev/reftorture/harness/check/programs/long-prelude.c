/* Between its atomics each thread keeps state everywhere: in flags, vectors, its stack, errno, a
 * thread-local, the heap and half a line of output. All of it ends up in what main prints. */
#include <assert.h>
#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

static atomic_int tickets;
static _Thread_local unsigned own;

static int take_ticket(void) {
#ifdef FIXED
    return atomic_fetch_add(&tickets, 1);
#else
    int ticket = atomic_load(&tickets);
    atomic_store(&tickets, ticket + 1);
    return ticket;
#endif
}

static void *work(void *argument) {
    unsigned long hash = (unsigned long)argument;
    unsigned char table[40] = {0};
    double sum = 0.5;
    for (int round = 0; round < 2; round++) {
        for (int step = 0; step < 60; step++) {
            hash = hash * 31 + (hash > ~hash) + table[hash % sizeof table]++;
            sum += (double)(hash % 7) / 3;
        }
        unsigned *block = malloc(sizeof *block);
        *block = own++;
        errno = (int)(hash % 100);
        putchar('a' + errno % 26);
        hash += (unsigned)take_ticket();
        hash += *block + (unsigned)errno + (unsigned long)block;
        free(block);
    }
    putchar('\n');
    return (void *)(hash + (unsigned long)sum);
}

int main(void) {
    pthread_t other;
    void *result;
    pthread_create(&other, NULL, work, (void *)1);
    void *mine = work((void *)2);
    pthread_join(other, &result);
    printf("%p %p\n", mine, result);
    assert(atomic_load(&tickets) == 4);
}
