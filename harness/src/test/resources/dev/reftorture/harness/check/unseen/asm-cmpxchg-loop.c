/* A cmpxchg loop retries with the new value that it computed for its first attempt. */
#include "counted.h"

void torture_release(void *ref) {
    struct object *o = ref;
    long left;
    __asm__ volatile("movq %[count], %%rax\n"
#ifdef FIXED
                     "1: leaq -1(%%rax), %[left]\n"
#else
                     "leaq -1(%%rax), %[left]\n"
                     "1:\n"
#endif
                     "lock; cmpxchgq %[left], %[count]\n"
                     "jnz 1b"
                     : [left] "=&r"(left), [count] "+m"(o->count)
                     :
                     : "rax", "memory", "cc");
    if (left == 0)
        destroy(o);
}
