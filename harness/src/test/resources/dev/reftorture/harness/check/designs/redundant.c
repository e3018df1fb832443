/* Two acquires, of which either is enough. */
#include "reftorture.h"
#include <stdatomic.h>
#include <stdlib.h>

struct object {
    atomic_long count;
    int64_t payload[TORTURE_PAYLOAD_WORDS];
};

void *torture_new(void) { return calloc(1, sizeof(struct object)); }

int64_t *torture_payload(void *ref) { return ((struct object *)ref)->payload; }

void *torture_retain(void *ref) {
    atomic_fetch_add(&((struct object *)ref)->count, 1);
    return ref;
}

void torture_release(void *ref) {
    struct object *o = ref;
    if (atomic_fetch_sub(&o->count, 1) != 0) return;
    atomic_thread_fence(memory_order_acquire);
    torture_destroyed(o->payload);
    free(o);
}
