/* bsearch and strcmp search the table of an object whose reference is gone. */
#include <string.h>

#define FIELDS char names[3][4];
#define SET_UP
#include "counted.h"

static void set_up(struct object *o) {
    memcpy(o->names, "ant\0bee\0cat", sizeof o->names);
}

static bool has_cat(struct object *o) {
    return bsearch("cat", o->names, 3, sizeof o->names[0],
                   (int (*)(const void *, const void *))strcmp);
}

void torture_release(void *ref) {
    struct object *o = ref;
#ifdef FIXED
    keep(has_cat(o));
    put(o);
#else
    if (!put(o))
        keep(has_cat(o));
#endif
}
