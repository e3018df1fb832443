/* Concurrency Kit's spin lock. A release reads the count after the unlock. */
#include <ck_spinlock.h>

#define FIELDS ck_spinlock_t lock;
#define SET_UP
#define OWN_RETAIN
#include "counted.h"

static void set_up(struct object *o) {
    ck_spinlock_init(&o->lock);
}

void *torture_retain(void *ref) {
    struct object *o = ref;
    ck_spinlock_lock(&o->lock);
    o->count++;
    ck_spinlock_unlock(&o->lock);
    return o;
}

void torture_release(void *ref) {
    struct object *o = ref;
    ck_spinlock_lock(&o->lock);
    long left = --o->count;
    ck_spinlock_unlock(&o->lock);
#ifndef FIXED
    left = o->count;
#endif
    if (left == 0)
        destroy(o);
}
