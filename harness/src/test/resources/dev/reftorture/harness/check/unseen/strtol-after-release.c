/* strtol parses a field of an object whose reference is gone. */
#define FIELDS char digits[8];
#define SET_UP
#include "counted.h"

static void set_up(struct object *o) {
    o->digits[0] = '7';
}

void torture_release(void *ref) {
    struct object *o = ref;
#ifdef FIXED
    keep(strtol(o->digits, NULL, 10));
    put(o);
#else
    if (!put(o))
        keep(strtol(o->digits, NULL, 10));
#endif
}
