/* With no hook, the free must still follow every owner's accesses. */

#define NO_HOOK
#define OWN_RELEASE
#include "count.h"

void torture_release(void *ref) {
    atomic_long *count = &((struct object *)ref)->count;
#ifdef FIXED
    if (atomic_fetch_sub_explicit(count, 1, memory_order_acq_rel) == 1) destroy(ref);
#else
    if (atomic_fetch_sub_explicit(count, 1, memory_order_release) == 1) destroy(ref);
#endif
}
