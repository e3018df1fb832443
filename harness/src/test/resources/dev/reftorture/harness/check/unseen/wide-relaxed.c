/* A count and a version share a 16-byte atomic, whose compare-exchange is relaxed. */
#define FIELDS unsigned __int128 pair;
#define SET_UP
#define OWN_RETAIN
#include "counted.h"

#ifdef __clang__
#pragma clang diagnostic ignored "-Watomic-alignment"
#endif

#ifdef FIXED
#define ORDER __ATOMIC_ACQ_REL
#else
#define ORDER __ATOMIC_RELAXED
#endif

static void set_up(struct object *o) {
    o->pair = 1;
}

static long add(struct object *o, long n) {
    unsigned __int128 old = __atomic_load_n(&o->pair, __ATOMIC_RELAXED), next;
    do
        next = ((old >> 64) + 1) << 64 | (uint64_t)(old + n);
    while (!__atomic_compare_exchange_n(&o->pair, &old, next, false, ORDER, __ATOMIC_RELAXED));
    return (long)next;
}

void *torture_retain(void *ref) {
    add(ref, 1);
    return ref;
}

void torture_release(void *ref) {
    if (add(ref, -1) == 0)
        destroy(ref);
}
