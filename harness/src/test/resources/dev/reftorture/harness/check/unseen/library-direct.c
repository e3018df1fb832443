/* A shared count goes to a prebuilt library's function for unshared ones. */
#define OWN_RETAIN
#include "counted.h"

long count_add(long *count, long n);
long count_add_unshared(long *count, long n);

static long add(struct object *o, long n) {
#ifdef FIXED
    return count_add(&o->count, n);
#else
    return count_add_unshared(&o->count, n);
#endif
}

void *torture_retain(void *ref) {
    add(ref, 1);
    return ref;
}

void torture_release(void *ref) {
    if (add(ref, -1) == 0)
        destroy(ref);
}
