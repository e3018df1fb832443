/* strchr searches a name from strdup, which the last release may have freed. */
#include <string.h>

#define FIELDS char *name;
#define SET_UP
#include "counted.h"

static void set_up(struct object *o) {
    o->name = strdup("pool/widget");
}

void torture_release(void *ref) {
    struct object *o = ref;
    char *name = o->name;
#ifdef FIXED
    keep(strchr(name, '/') - name);
#endif
    if (put(o)) {
        free(name);
        return;
    }
#ifndef FIXED
    keep(strchr(name, '/') - name);
#endif
}
