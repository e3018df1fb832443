/* A bit lock's bts lacks its lock prefix, so two threads can both take it. */
#define FIELDS unsigned bits;
#define OWN_RETAIN
#include "counted.h"

#ifdef FIXED
#define LOCK "lock; "
#else
#define LOCK ""
#endif

static bool try_lock(struct object *o) {
    bool was_set;
    __asm__ volatile(LOCK "btsl $3, %0; setc %1" : "+m"(o->bits), "=q"(was_set) : : "memory", "cc");
    return !was_set;
}

static long add(struct object *o, long n) {
    while (!try_lock(o))
        __asm__ volatile("pause");
    long count = o->count += n;
    __asm__ volatile("lock; btrl $3, %0" : "+m"(o->bits) : : "memory", "cc");
    return count;
}

void *torture_retain(void *ref) {
    add(ref, 1);
    return ref;
}

void torture_release(void *ref) {
    if (add(ref, -1) == 0)
        destroy(ref);
}
