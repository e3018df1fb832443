/* A whole adapter, to be checked as a prebuilt library. It decrements, then reads the count again.
 */
#include "counted.h"

void torture_release(void *ref) {
    struct object *o = ref;
#ifdef FIXED
    put(o);
#else
    drop(o);
    if (__atomic_load_n(&o->count, __ATOMIC_ACQUIRE) == 0)
        destroy(o);
#endif
}
