/* A correct count for a case to build on. The case writes torture_release, and may first define
 *   FIELDS      more members of the object
 *   SET_UP      to supply set_up, which sees each new object
 *   OWN_RETAIN  to supply torture_retain */
#ifndef COUNTED_H
#define COUNTED_H

#include "reftorture.h"

#include <assert.h>
#include <stdlib.h>

struct object {
    long count;
#ifdef FIELDS
    FIELDS
#endif
    int64_t payload[TORTURE_PAYLOAD_WORDS];
};

#ifdef SET_UP
static void set_up(struct object *o);
#endif

void *torture_new(void) {
#ifdef __cplusplus
    struct object *o = new object();
#else
    struct object *o = calloc(1, sizeof *o);
#endif
    o->count = 1;
#ifdef SET_UP
    set_up(o);
#endif
    return o;
}

int64_t *torture_payload(void *ref) {
    return ((struct object *)ref)->payload;
}

#ifndef OWN_RETAIN
void *torture_retain(void *ref) {
    __atomic_fetch_add(&((struct object *)ref)->count, 1, __ATOMIC_RELAXED);
    return ref;
}
#endif

/* Gives up a reference. True if it was the last. */
static inline bool drop(struct object *o) {
    return __atomic_fetch_sub(&o->count, 1, __ATOMIC_ACQ_REL) == 1;
}

static inline void destroy(struct object *o) {
    torture_destroyed(o->payload);
#ifdef __cplusplus
    delete o;
#else
    free(o);
#endif
}

/* A whole release. True if it destroyed the object. */
static inline bool put(struct object *o) {
    if (!drop(o))
        return false;
    destroy(o);
    return true;
}

/* Stops the compiler from discarding the work that gave a value. */
static inline void keep(long value) {
    volatile long sink = value;
    (void)sink;
}

#endif
