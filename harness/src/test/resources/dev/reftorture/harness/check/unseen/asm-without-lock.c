/* An x86 decrement in inline assembly lacks its lock prefix. */
#include "reftorture.h"
#include <stdatomic.h>
#include <stdlib.h>

struct object {
    int count;
    int64_t payload[TORTURE_PAYLOAD_WORDS];
};

#ifdef FIXED
#define LOCK "lock; "
#else
#define LOCK ""
#endif

void *torture_new(void) {
    struct object *o = calloc(1, sizeof *o);
    o->count = 1;
    return o;
}

int64_t *torture_payload(void *ref) {
    return ((struct object *)ref)->payload;
}

void *torture_retain(void *ref) {
    struct object *o = ref;
    __asm__ volatile("lock; incl %0" : "+m"(o->count) : : "memory", "cc");
    return o;
}

void torture_release(void *ref) {
    struct object *o = ref;
    int before = -1;
    __asm__ volatile(LOCK "xaddl %0, %1" : "+r"(before), "+m"(o->count) : : "memory", "cc");
    if (before != 1)
        return;
    torture_destroyed(o->payload);
    free(o);
}
