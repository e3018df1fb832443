/* A failure whose schedule holds pointers of each kind, and locations of each kind that accesses of two sizes share. */
#include <stdint.h>
#include <stdlib.h>

union word { uint64_t whole; uint32_t half; };

union word global;
_Thread_local union word own;
void *volatile pointer;

static void touch(volatile union word *word) {
    word->whole = 1;
    word->half = 2;
    pointer = (void *)word;
}

long fail(void) {
    volatile long on_stack = 0;
    union word *block = malloc(sizeof *block);
    touch(block);
    touch(&global);
    touch(&own);
    pointer = (void *)&on_stack;
    pointer = (void *)free;
    pointer = (void *)fail;
    abort();
}
