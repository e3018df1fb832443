/* The first releaser prepares the object while the others sleep, and then wakes only one of them.
 * It takes three threads. */
#include <limits.h>
#include <linux/futex.h>
#include <sched.h>
#include <sys/syscall.h>
#include <unistd.h>

#define FIELDS int state;
#include "counted.h"

enum { FRESH, BUSY, READY };

#ifdef FIXED
#define WAKE INT_MAX
#else
#define WAKE 1
#endif

void torture_release(void *ref) {
    struct object *o = ref;
    int fresh = FRESH;
    if (__atomic_compare_exchange_n(&o->state, &fresh, BUSY, false, __ATOMIC_SEQ_CST,
                                    __ATOMIC_SEQ_CST)) {
        sched_yield();
        __atomic_store_n(&o->state, READY, __ATOMIC_SEQ_CST);
        syscall(SYS_futex, &o->state, FUTEX_WAKE_PRIVATE, WAKE, NULL, NULL, 0);
    }
    while (__atomic_load_n(&o->state, __ATOMIC_SEQ_CST) != READY)
        syscall(SYS_futex, &o->state, FUTEX_WAIT_PRIVATE, BUSY, NULL, NULL, 0);
    put(o);
}
