/* What the debug build adds. Without ORI_DEBUG, each of these is nothing. */
#ifndef ORI_DEBUG_H
#define ORI_DEBUG_H

#include "platform.h"

#include <stdint.h>

#ifdef ORI_DEBUG

#pragma GCC visibility push(hidden)

void debug_add_live(void *object, int64_t size, int64_t align);
void debug_remove_live(void *object);
void debug_list_live(void);

/* With ORI_RT_DEBUG=1, a freed block is marked and held back, and a use of it is fatal. */
void debug_free(void *block);
void debug_check_not_freed(void *block);

#pragma GCC visibility pop

#else

#define debug_add_live(object, size, align) (void)(align)
#define debug_remove_live(object) (void)0
#define debug_list_live() (void)0
#define debug_free ori_platform_free
#define debug_check_not_freed(block) (void)0

#endif

#endif
