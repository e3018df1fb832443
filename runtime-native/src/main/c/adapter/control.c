/*
 * A count that loses updates. A pass under stress counts only if the same stress catches this.
 * It never frees what it may have destroyed twice, so its bug is an outcome and not a crash.
 */
#include "reftorture.h"

#include <stdatomic.h>

/* Far more than are alive at once. */
enum { OBJECTS = 1 << 16 };

struct object {
    _Alignas(64) volatile long count;
    int64_t payload[TORTURE_PAYLOAD_WORDS];
};

void *torture_new(void) {
    static struct object ring[OBJECTS];
    static atomic_uint next;
    struct object *object = &ring[atomic_fetch_add(&next, 1) % OBJECTS];
    *object = (struct object){.count = 1};
    return object;
}

void *torture_retain(void *ref) {
    ((struct object *)ref)->count++;
    return ref;
}

void torture_release(void *ref) {
    if (--((struct object *)ref)->count == 0) {
        torture_destroyed(torture_payload(ref));
    }
}

int64_t *torture_payload(void *ref) {
    return ((struct object *)ref)->payload;
}
