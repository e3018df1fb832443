/* Releases share one seed for rand_r, so two can draw the same number. */
#define FIELDS unsigned seed;
#define SET_UP
#include "counted.h"

static void set_up(struct object *o) {
    o->seed = rand();
}

void torture_release(void *ref) {
    struct object *o = ref;
#ifdef FIXED
    unsigned seed = o->seed;
    keep(rand_r(&seed));
#else
    keep(rand_r(&o->seed));
#endif
    put(o);
}
