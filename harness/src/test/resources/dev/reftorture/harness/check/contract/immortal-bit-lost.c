/* The mark of immortality is stored over a count that others change. */

#define OWN_RETAIN
#define OWN_RELEASE
#include "count.h"

enum { IMMORTAL = -1 };

static long add_if_mortal(struct object *o, long step) {
    long seen = o->count;
#ifdef FIXED
    while (seen != IMMORTAL && !atomic_compare_exchange_strong(&o->count, &seen, seen + step)) {}
#else
    if (seen != IMMORTAL) seen = atomic_fetch_add(&o->count, step);
#endif
    return seen;
}

void torture_immortalize(void *ref) { ((struct object *)ref)->count = IMMORTAL; }

void *torture_retain(void *ref) {
    add_if_mortal(ref, 1);
    return ref;
}

void torture_release(void *ref) {
    if (add_if_mortal(ref, -1) == 1) destroy(ref);
}
