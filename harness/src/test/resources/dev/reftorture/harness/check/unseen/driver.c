/* Runs an adapter on real threads, for a second opinion from a sanitizer:
 *
 *     cc -g -O1 -fsanitize=thread -pthread -I ADAPTER_HEADERS driver.c CASE.c && ./a.out
 *
 * It aborts on a second destruction, and exits 1 if an object is never destroyed. */
#include "reftorture.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

#ifndef THREADS
#define THREADS 3
#endif
#ifndef ROUNDS
#define ROUNDS 2000
#endif
#ifndef BATCH
#define BATCH 16
#endif

/* Each thread has one word of the payload, and the last word marks destruction. */
enum { MARK = TORTURE_PAYLOAD_WORDS - 1, SPINS_BEFORE_YIELD = 2000 };
_Static_assert(THREADS <= MARK, "too many threads for the payload");

static void *refs[THREADS][BATCH];
static atomic_long made, destroyed, started, finished;

/* The tallies are relaxed, so that they add no order that the adapter lacks. */
static void tally(atomic_long *n) {
    atomic_fetch_add_explicit(n, 1, memory_order_relaxed);
}

void torture_destroyed(int64_t *payload) {
    if (payload[MARK]) {
        fputs("driver: destroyed twice\n", stderr);
        abort();
    }
    for (int i = 0; i < TORTURE_PAYLOAD_WORDS; i++)
        ((volatile int64_t *)payload)[i] = -1;
    tally(&destroyed);
}

static void *make(void) {
    tally(&made);
    return torture_new();
}

/* A barrier that spins, so that threads leave it close together. Each barrier has its own
 * counter, or a thread that left late would acquire all that the others had done since. */
static void meet(atomic_long *arrivals) {
    long all = (atomic_fetch_add(arrivals, 1) / THREADS + 1) * THREADS;
    for (int spins = 0; atomic_load(arrivals) < all; spins++)
        if (spins > SPINS_BEFORE_YIELD)
            sched_yield();
}

static void use(void *ref, int me) {
    if (torture_payload(ref)[me]++ < 0) {
        fputs("driver: used after destruction\n", stderr);
        abort();
    }
}

static void deal(void) {
    for (int i = 0; i < BATCH; i++) {
        refs[0][i] = make();
        for (int t = 1; t < THREADS; t++)
            refs[t][i] = torture_retain(refs[0][i]);
    }
}

static void *play(void *index) {
    int me = (int)(intptr_t)index;
    for (int round = 0; round < ROUNDS; round++) {
        if (me == 0)
            deal();
        meet(&started);
        for (int i = 0; i < BATCH; i++) {
            void *ref = refs[me][i];
            use(ref, me);
            for (int extra = 0; extra < round % 4; extra++) {
                void *another = torture_retain(ref);
                use(another, me);
                torture_release(another);
            }
            torture_release(ref);
        }
        torture_release(make());
        meet(&finished);
    }
    return NULL;
}

int main(void) {
    pthread_t threads[THREADS];
    for (intptr_t t = 0; t < THREADS; t++)
        if (pthread_create(&threads[t], NULL, play, (void *)t))
            return 2;
    for (int t = 0; t < THREADS; t++)
        pthread_join(threads[t], NULL);
    if (made == destroyed)
        return 0;
    fprintf(stderr, "driver: made %ld, destroyed %ld\n", (long)made, (long)destroyed);
    return 1;
}
