/* A retain stops at 200, and a release does not. */

#define OWN_RETAIN
#define OWN_RELEASE
#include "count.h"

static long add_unless_stuck(struct object *o, long step) {
    long seen = o->count;
    while (seen != 200 && !atomic_compare_exchange_strong(&o->count, &seen, seen + step)) {
    }
    return seen;
}

void *torture_retain(void *ref) {
    add_unless_stuck(ref, 1);
    return ref;
}

void torture_release(void *ref) {
#ifdef FIXED
    if (add_unless_stuck(ref, -1) == 1) destroy(ref);
#else
    if (((struct object *)ref)->count-- == 1) destroy(ref);
#endif
}
