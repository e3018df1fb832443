/* What the runtime needs from its surroundings. Test builds link their own version. */
#ifndef ORI_PLATFORM_H
#define ORI_PLATFORM_H

#include <stddef.h>

/* Returns null when memory has run out. */
void *ori_platform_allocate(size_t bytes, size_t align);

void ori_platform_free(void *block);

/* Ends the process. A test build records the error against the block and returns. */
void ori_platform_fatal(const char *cause, void *block);

#endif
