/* getenv reads a variable's name from an object whose reference is gone. */
#include <string.h>

#define FIELDS char variable[16];
#define SET_UP
#include "counted.h"

static void set_up(struct object *o) {
    strcpy(o->variable, "WIDGET_TRACE");
}

void torture_release(void *ref) {
    struct object *o = ref;
#ifdef FIXED
    keep(getenv(o->variable) != NULL);
    put(o);
#else
    if (!put(o))
        keep(getenv(o->variable) != NULL);
#endif
}
