/* An object that has ever been shared is never unique again. */
#include "reftorture.h"
#include <stdatomic.h>
#include <stdlib.h>

struct object {
    atomic_long count;
    atomic_bool shared;
    int64_t payload[TORTURE_PAYLOAD_WORDS];
};

void *torture_new(void) {
    struct object *o = calloc(1, sizeof *o);
    o->count = 1;
    return o;
}

int64_t *torture_payload(void *ref) { return ((struct object *)ref)->payload; }

void *torture_retain(void *ref) {
    struct object *o = ref;
    o->shared = true;
    o->count++;
    return o;
}

void torture_release(void *ref) {
    struct object *o = ref;
    if (--o->count != 0) return;
    torture_destroyed(o->payload);
    free(o);
}

bool torture_is_unique(void *ref) { return !((struct object *)ref)->shared; }

/* Misspelt, so nothing calls it. */
void torture_statistics(void *ref) {
    struct object *o = ref;
    o->count += 1000;
}
