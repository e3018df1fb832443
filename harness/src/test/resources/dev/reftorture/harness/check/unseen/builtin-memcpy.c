/* __builtin_memcpy copies from an object whose reference is gone. */
#define FIELDS long history[6];
#include "counted.h"

__attribute__((noinline)) long ends(const long *history) {
    return history[0] + history[5];
}

static void snapshot(struct object *o) {
    long copy[6];
    __builtin_memcpy(copy, o->history, sizeof copy);
    keep(ends(copy));
}

void torture_release(void *ref) {
    struct object *o = ref;
#ifdef FIXED
    snapshot(o);
    put(o);
#else
    if (!put(o))
        snapshot(o);
#endif
}
