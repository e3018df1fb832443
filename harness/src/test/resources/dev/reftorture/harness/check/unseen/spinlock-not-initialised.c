/* A zeroed pthread_spinlock_t is never initialised. In glibc on x86, zero means locked. */
#include "reftorture.h"

#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct object {
    long count;
    pthread_spinlock_t m;
    int64_t payload[TORTURE_PAYLOAD_WORDS];
};
static void lock(struct object *o) {
    pthread_spin_lock(&o->m);
}
static void unlock(struct object *o) {
    pthread_spin_unlock(&o->m);
}

void *torture_new(void) {
    struct object *o = calloc(1, sizeof *o);
    o->count = 1;
#ifdef FIXED
    pthread_spin_init(&o->m, PTHREAD_PROCESS_PRIVATE);
#endif
    return o;
}

int64_t *torture_payload(void *ref) {
    return ((struct object *)ref)->payload;
}

void *torture_retain(void *ref) {
    struct object *o = ref;
    lock(o);
    o->count++;
    unlock(o);
    return o;
}

void torture_release(void *ref) {
    struct object *o = ref;
    lock(o);
    long c = --o->count;
    unlock(o);
    if (!c) {
        torture_destroyed(o->payload);
        free(o);
    }
}
