/* A detach gives up its reference, and then copies. */

#include "count.h"

void *torture_detach(void *ref) {
    struct object *o = ref;
    if (o->count == 1) return o;
    struct object *copy = torture_new();
#ifndef FIXED
    torture_release(o);
#endif
    memcpy(copy->payload, o->payload, sizeof o->payload);
#ifdef FIXED
    torture_release(o);
#endif
    return copy;
}
