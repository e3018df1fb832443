/* GLib's prebuilt gatomicrefcount. A release tests for the last reference and then decrements, so
 * two can both miss it. The parentheses around the names rule out GLib's macros. */
#include <glib.h>

#define FIELDS gatomicrefcount references;
#define SET_UP
#define OWN_RETAIN
#include "counted.h"

static void set_up(struct object *o) {
    (g_atomic_ref_count_init)(&o->references);
}

void *torture_retain(void *ref) {
    (g_atomic_ref_count_inc)(&((struct object *)ref)->references);
    return ref;
}

void torture_release(void *ref) {
    struct object *o = ref;
#ifdef FIXED
    if ((g_atomic_ref_count_dec)(&o->references))
        destroy(o);
#else
    if ((g_atomic_ref_count_compare)(&o->references, 1))
        destroy(o);
    else
        (g_atomic_ref_count_dec)(&o->references);
#endif
}
