/* An offer of nothing stores what it saw. */

#include "count.h"

uintptr_t torture_set_once(void *ref, uintptr_t value) {
    struct object *o = ref;
    uintptr_t found = 0;
#ifdef FIXED
    if (!value) return o->extra;
#else
    if (!value) return o->extra = o->extra;
#endif
    return atomic_compare_exchange_strong(&o->extra, &found, value) ? value : found;
}
