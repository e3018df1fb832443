/* A release enters one CPU's counter and leaves another's, if its thread moves in between. */
#define _GNU_SOURCE
#include <sched.h>

#include "counted.h"

enum { SLOTS = 64 };
static long inside[SLOTS];

void torture_release(void *ref) {
    unsigned cpu = sched_getcpu();
    __atomic_fetch_add(&inside[cpu % SLOTS], 1, __ATOMIC_RELAXED);
    put(ref);
#ifndef FIXED
    cpu = sched_getcpu();
#endif
    long before = __atomic_fetch_sub(&inside[cpu % SLOTS], 1, __ATOMIC_RELAXED);
    assert(before > 0);
}
