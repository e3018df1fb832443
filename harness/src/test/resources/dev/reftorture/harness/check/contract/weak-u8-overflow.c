/* The weak count wraps. */

#define OWN_NEW
#define OWN_RELEASE
#include "count.h"

#ifdef FIXED
static atomic_uintptr_t *weak_of(void *ref) { return &((struct object *)ref)->extra; }
#else
static atomic_uchar *weak_of(void *ref) { return (atomic_uchar *)&((struct object *)ref)->extra; }
#endif

void *torture_new(void) {
    struct object *o = calloc(1, sizeof *o);
    o->count = 1;
    *weak_of(o) = 1;
    return o;
}

void *torture_downgrade(void *ref) {
    ++*weak_of(ref);
    return ref;
}

void torture_release_weak(void *weak) {
    if (--*weak_of(weak) == 0) free(weak);
}

void torture_release(void *ref) {
    if (--((struct object *)ref)->count == 0) {
        torture_destroyed(torture_payload(ref));
        torture_release_weak(ref);
    }
}
