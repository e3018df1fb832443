/* This host's instruction that stores operand 1 at operand 0. */
#if defined(__x86_64__)
#define STORE "movq %1, %0"
#else
#define STORE "str %1, %0"
#endif
