/* After a locked decrement, setz takes its flag from a second read of the count. */
#include "counted.h"

void torture_release(void *ref) {
    struct object *o = ref;
    bool last;
    __asm__ volatile("lock; decq %0\n"
#ifndef FIXED
                     "cmpq $0, %0\n"
#endif
                     "setz %1"
                     : "+m"(o->count), "=q"(last)
                     :
                     : "memory", "cc");
    if (last)
        destroy(o);
}
