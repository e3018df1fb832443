/* Decides who is last by reading the count again, which two owners can both find at zero. */
#include "steps.h"

static inline int64_t count_down_then_read(ori_header *header) {
    if (count_down(header) == ORI_IMMORTAL) {
        return ORI_IMMORTAL;
    }
    return atomic_load_explicit(&header->strong_count, memory_order_relaxed) + 1;
}

#define count_down count_down_then_read
