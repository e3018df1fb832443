/* A function in file-scope assembly has an xadd with no lock prefix. */
#define OWN_RETAIN
#include "counted.h"

long add_and_fetch(long *count, long n);
__asm__(".pushsection .text\n"
        ".globl add_and_fetch\n"
        ".type add_and_fetch, @function\n"
        "add_and_fetch:\n"
        "movq %rsi, %rax\n"
#ifdef FIXED
        "lock\n"
#endif
        "xaddq %rax, (%rdi)\n"
        "addq %rsi, %rax\n"
        "ret\n"
        ".size add_and_fetch, . - add_and_fetch\n"
        ".popsection");

static long add(struct object *o, long n) {
    return add_and_fetch(&o->count, n);
}

void *torture_retain(void *ref) {
    add(ref, 1);
    return ref;
}

void torture_release(void *ref) {
    if (add(ref, -1) == 0)
        destroy(ref);
}
