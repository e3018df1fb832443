/* Each owner tries to take the object, and otherwise drops its reference. */

#include "count.h"

bool torture_release_last(void *ref) {
    struct object *o = ref;
    long one = 1;
#ifdef FIXED
    bool last = --o->count == 0;
#else
    bool last = atomic_compare_exchange_strong(&o->count, &one, 0);
#endif
    if (last) destroy(o);
#ifndef FIXED
    if (!last) torture_release(o);
#endif
    return last;
}
