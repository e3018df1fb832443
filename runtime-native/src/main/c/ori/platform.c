/* The platform of the build that ships: the C library's heap, and abort. */
#include "platform.h"

#include <stdio.h>
#include <stdlib.h>

void *ori_platform_allocate(size_t bytes, size_t align) {
    if (align <= _Alignof(max_align_t)) {
        return malloc(bytes);
    }
    return aligned_alloc(align, (bytes + align - 1) & ~(align - 1));
}

void ori_platform_free(void *block) {
    free(block);
}

void ori_platform_fatal(const char *cause, void *block) {
    (void)block;
    fprintf(stderr, "ori: fatal: %s\n", cause);
    abort();
}
