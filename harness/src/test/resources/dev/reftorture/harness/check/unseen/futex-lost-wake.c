/* A futex lock whose waiters are never woken. */
#include "reftorture.h"

#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <linux/futex.h>
#include <sys/syscall.h>
#include <unistd.h>
struct object {
    long count;
    atomic_int l;
    int64_t payload[TORTURE_PAYLOAD_WORDS];
};
static void lock(struct object *o) {
    int c = 0;
    if (atomic_compare_exchange_strong(&o->l, &c, 1))
        return;
#ifdef FIXED
    while (atomic_exchange(&o->l, 2))
        syscall(SYS_futex, &o->l, FUTEX_WAIT_PRIVATE, 2, 0, 0, 0);
#else
    while (atomic_exchange(&o->l, 1)) /* never says that it waits, so nobody wakes it */
        syscall(SYS_futex, &o->l, FUTEX_WAIT_PRIVATE, 1, 0, 0, 0);
#endif
}
static void unlock(struct object *o) {
    if (atomic_exchange(&o->l, 0) == 2)
        syscall(SYS_futex, &o->l, FUTEX_WAKE_PRIVATE, 1, 0, 0, 0);
}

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
