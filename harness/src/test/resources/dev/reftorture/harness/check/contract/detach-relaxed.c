/* A detach that keeps its object does not wait for the last reader. */

#include "count.h"

void *torture_detach(void *ref) {
    struct object *o = ref;
#ifdef FIXED
    if (atomic_load_explicit(&o->count, memory_order_acquire) == 1) return o;
#else
    if (atomic_load_explicit(&o->count, memory_order_relaxed) == 1) return o;
#endif
    struct object *copy = torture_new();
    memcpy(copy->payload, o->payload, sizeof o->payload);
    torture_release(o);
    return copy;
}
