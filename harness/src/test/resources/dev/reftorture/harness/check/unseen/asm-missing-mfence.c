/* The first two releasers each raise a flag and read the other's, and one must see the other.
 * With no mfence, both stores can still be in their buffers. */
struct side {
    int here, met;
    char padding[56];
};
#define FIELDS                                                                                     \
    int arrivals;                                                                                  \
    char padding[64];                                                                              \
    struct side sides[2];
#include "counted.h"

static int handshake(int *mine, const int *theirs) {
    int seen;
    __asm__ volatile("movl $1, %0\n"
#ifdef FIXED
                     "mfence\n"
#endif
                     "movl %2, %1"
                     : "=m"(*mine), "=r"(seen)
                     : "m"(*theirs)
                     : "memory");
    return seen;
}

void torture_release(void *ref) {
    struct object *o = ref;
    int me = __atomic_fetch_add(&o->arrivals, 1, __ATOMIC_RELAXED);
    if (me < 2)
        o->sides[me].met = handshake(&o->sides[me].here, &o->sides[!me].here);
    if (!drop(o))
        return;
    assert(o->arrivals < 2 || o->sides[0].met || o->sides[1].met);
    destroy(o);
}
