/* With no hook, an object that a global keeps is still never destroyed. */

#define NO_HOOK
#define OWN_RELEASE
#include "count.h"

void *_Atomic kept;

void torture_release(void *ref) {
    struct object *o = ref;
    if (o->count > 1) o->extra = 1;
    if (--o->count == 0) {
#ifdef FIXED
        destroy(o);
#else
        if (o->extra) kept = o; else destroy(o);
#endif
    }
}
