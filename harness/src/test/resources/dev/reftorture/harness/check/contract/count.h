/* A plain count, for the cases that add something to it. */
#include "reftorture.h"
#include <assert.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#ifndef COUNT
#define COUNT long
#endif

struct object {
    _Atomic COUNT count;
    atomic_uintptr_t extra;
    int64_t payload[TORTURE_PAYLOAD_WORDS];
};

#ifndef OWN_NEW
void *torture_new(void) {
    struct object *o = calloc(1, sizeof *o);
    o->count = 1;
    return o;
}
#endif

int64_t *torture_payload(void *ref) { return ((struct object *)ref)->payload; }

static void destroy(struct object *o) {
#ifndef NO_HOOK
    torture_destroyed(o->payload);
#endif
    free(o);
}

#ifndef OWN_RETAIN
void *torture_retain(void *ref) {
    ((struct object *)ref)->count++;
    return ref;
}
#endif

#ifndef OWN_RELEASE
void torture_release(void *ref) {
    if (--((struct object *)ref)->count == 0) destroy(ref);
}
#endif
