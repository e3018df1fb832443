/* An increment in inline assembly lacks its lock prefix. */
#define OWN_RETAIN
#include "counted.h"

void *torture_retain(void *ref) {
    struct object *o = ref;
#ifdef FIXED
    __asm__ volatile("lock; incq %0" : "+m"(o->count) : : "cc");
#else
    __asm__ volatile("incq %0" : "+m"(o->count) : : "cc");
#endif
    return o;
}

void torture_release(void *ref) {
    put(ref);
}
