/* Every release has sscanf store a result in the object, with no lock. Only libc touches it. */
#include <stdio.h>

#define FIELDS int limit;
#include "counted.h"

void torture_release(void *ref) {
    struct object *o = ref;
#ifdef FIXED
    int own, *limit = &own;
#else
    int *limit = &o->limit;
#endif
    if (sscanf("limit=12", "limit=%d", limit) != 1)
        abort();
    put(o);
}
