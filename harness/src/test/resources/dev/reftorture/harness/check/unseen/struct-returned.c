/* Every release stores a returned struct in the object, with no lock. */
struct stamp {
    long a, b, c, d;
};
#define FIELDS struct stamp last;
#include "counted.h"

__attribute__((noinline)) struct stamp make_stamp(long n) {
    return (struct stamp){n, n + 1, n + 2, n + 3};
}

void torture_release(void *ref) {
    struct object *o = ref;
#ifndef FIXED
    o->last = make_stamp(1);
#endif
    if (!drop(o))
        return;
    o->last = make_stamp(2);
    keep(o->last.d);
    destroy(o);
}
