/* With many references a release is a load and a store. */

#define OWN_RELEASE
#include "count.h"

void torture_release(void *ref) {
    struct object *o = ref;
    if (o->count > 40) {
        o->extra = 1;
#ifdef FIXED
        o->count--;
#else
        atomic_store(&o->count, o->count - 1);
#endif
    } else if (--o->count == 0) {
        destroy(o);
    }
}
