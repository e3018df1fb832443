/* An xchg spin lock waits until the lock looks free, and then does not take it. */
#define FIELDS int locked;
#define OWN_RETAIN
#include "counted.h"

static int swap(int *word, int value) {
    __asm__ volatile("xchgl %0, %1" : "+r"(value), "+m"(*word) : : "memory");
    return value;
}

static void wait_for_zero(int *word) {
    __asm__ volatile("1: pause\n"
                     "cmpl $0, %0\n"
                     "jne 1b"
                     :
                     : "m"(*word)
                     : "memory", "cc");
}

static long add(struct object *o, long n) {
#ifdef FIXED
    while (swap(&o->locked, 1))
        wait_for_zero(&o->locked);
#else
    if (swap(&o->locked, 1))
        wait_for_zero(&o->locked);
#endif
    long count = o->count += n;
    __asm__ volatile("movl $0, %0" : "=m"(o->locked) : : "memory");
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
