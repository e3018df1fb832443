/* The first object makes a table for all, and two may be the first. */

#define OWN_NEW
#include "count.h"

static int *_Atomic table;

void *torture_new(void) {
    if (!table) {
        int *none = NULL, *fresh = calloc(1, sizeof *fresh);
#ifdef FIXED
        if (!atomic_compare_exchange_strong(&table, &none, fresh)) free(fresh);
#else
        table = fresh;
#endif
    }
    struct object *o = calloc(1, sizeof *o);
    o->count = 1;
    return o;
}
