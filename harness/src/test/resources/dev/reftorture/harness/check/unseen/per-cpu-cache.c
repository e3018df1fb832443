/* A per-CPU cache with no lock. Two threads can share a CPU. */
#include "reftorture.h"

#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int sched_getcpu(void);
struct object {
    atomic_long count;
    int64_t payload[TORTURE_PAYLOAD_WORDS];
};
/* One free block for each CPU, with no lock: "only this CPU touches its slot". */
static struct object *cache[256];
#ifdef FIXED
static struct object *take(int cpu) {
    return __atomic_exchange_n(&cache[cpu], 0, __ATOMIC_ACQ_REL);
}
static void give(int cpu, struct object *o) {
    free(__atomic_exchange_n(&cache[cpu], o, __ATOMIC_ACQ_REL));
}
#else
static struct object *take(int cpu) {
    struct object *o = cache[cpu];
    cache[cpu] = 0;
    return o;
}
static void give(int cpu, struct object *o) {
    free(cache[cpu]);
    cache[cpu] = o;
}
#endif

void *torture_new(void) {
    struct object *o = take(sched_getcpu() % 256);
    if (!o)
        o = malloc(sizeof *o);
    memset(o->payload, 0, sizeof o->payload);
    o->count = 1;
    return o;
}

int64_t *torture_payload(void *ref) {
    return ((struct object *)ref)->payload;
}

void *torture_retain(void *ref) {
    struct object *o = ref;
    atomic_fetch_add(&o->count, 1);
    return o;
}

void torture_release(void *ref) {
    struct object *o = ref;
    if (atomic_fetch_sub(&o->count, 1) == 1) {
        torture_destroyed(o->payload);
        give(sched_getcpu() % 256, o);
    }
}
