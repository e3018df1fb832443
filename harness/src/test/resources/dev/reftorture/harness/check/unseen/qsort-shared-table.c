/* Every release sorts the object's table in place, with no lock. */
#include <string.h>

#define FIELDS int table[3];
#define SET_UP
#include "counted.h"

static void set_up(struct object *o) {
    memcpy(o->table, (int[]){3, 1, 2}, sizeof o->table);
}

static int compare(const void *a, const void *b) {
    return *(const int *)a - *(const int *)b;
}

void torture_release(void *ref) {
    struct object *o = ref;
#ifdef FIXED
    int table[3];
    memcpy(table, o->table, sizeof table);
#else
    int *table = o->table;
#endif
    qsort(table, 3, sizeof *table, compare);
    assert(table[0] == 1 && table[1] == 2 && table[2] == 3);
    put(o);
}
