/*
 * liburcu's urcu_ref. On x86 its atomics are inline assembly, which the explorer judges as x86
 * orders it.
 *
 *     reftorture check examples/liburcu/ref.c
 */
#include "reftorture.h"

#include <stdlib.h>
#include <urcu/compiler.h>
#include <urcu/ref.h>

struct object {
    struct urcu_ref count;
    int64_t payload[TORTURE_PAYLOAD_WORDS];
};

static void destroy(struct urcu_ref *count) {
    struct object *object = caa_container_of(count, struct object, count);
    torture_destroyed(object->payload);
    free(object);
}

void *torture_new(void) {
    struct object *object = calloc(1, sizeof *object);
    urcu_ref_init(&object->count);
    return object;
}

int64_t *torture_payload(void *ref) {
    return ((struct object *)ref)->payload;
}

void *torture_retain(void *ref) {
    urcu_ref_get(&((struct object *)ref)->count);
    return ref;
}

void torture_release(void *ref) {
    urcu_ref_put(&((struct object *)ref)->count, destroy);
}
