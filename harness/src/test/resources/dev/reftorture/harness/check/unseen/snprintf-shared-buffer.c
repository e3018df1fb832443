/* Every release formats its own number into one static buffer, and reads it back. */
#include <stdio.h>

#define FIELDS int releases;
#include "counted.h"

void torture_release(void *ref) {
    struct object *o = ref;
#ifdef FIXED
    char line[16];
#else
    static char line[16];
#endif
    int mine = __atomic_fetch_add(&o->releases, 1, __ATOMIC_RELAXED);
    snprintf(line, sizeof line, "%d", mine);
    assert(atoi(line) == mine);
    put(o);
}
