/* printf reads a released object's name, which it gets on the stack after nine doubles. */
#include <stdio.h>

#define FIELDS char name[8];
#include "counted.h"

static void trace(struct object *o) {
    printf("%d %d %d %d %d %.1f %.1f %.1f %.1f %.1f %.1f %.1f %e %g [%s]\n", 1, 2, 3, 4, 5, 0.5,
           1.5, 2.5, 3.5, 4.5, 5.5, 6.5, 7.5, 8.5, o->name);
}

void torture_release(void *ref) {
    struct object *o = ref;
#ifdef FIXED
    trace(o);
    put(o);
#else
    if (!put(o))
        trace(o);
#endif
}
