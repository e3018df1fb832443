/* A weak __atomic_compare_exchange_n claims the destruction, and is not tried again. */
#define FIELDS int dying;
#include "counted.h"

#ifdef FIXED
#define WEAK false
#else
#define WEAK true
#endif

void torture_release(void *ref) {
    struct object *o = ref;
    int alive = 0;
    if (drop(o) &&
        __atomic_compare_exchange_n(&o->dying, &alive, 1, WEAK, __ATOMIC_ACQ_REL, __ATOMIC_ACQUIRE))
        destroy(o);
}
