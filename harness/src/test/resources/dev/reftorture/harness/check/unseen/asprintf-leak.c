/* Each release swaps in a note from asprintf, and loses the note before it. */
#define _GNU_SOURCE
#include <stdio.h>

#define FIELDS char *note;
#include "counted.h"

void torture_release(void *ref) {
    struct object *o = ref;
    char *note;
    if (asprintf(&note, "release %d", 7) < 0)
        abort();
    note = __atomic_exchange_n(&o->note, note, __ATOMIC_ACQ_REL);
#ifdef FIXED
    free(note);
#endif
    if (!drop(o))
        return;
    free(o->note);
    destroy(o);
}
