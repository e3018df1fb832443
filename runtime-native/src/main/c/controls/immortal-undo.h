/* Increments an immortal count and takes it back, so that it changes for a moment. */
#include "steps.h"

static inline int64_t count_up_then_undo(ori_header *header) {
    int64_t before = atomic_fetch_add_explicit(&header->strong_count, 1, ORDER_INCREMENT);
    if (before == ORI_IMMORTAL) {
        atomic_fetch_sub_explicit(&header->strong_count, 1, ORDER_INCREMENT);
    }
    return before;
}

#define count_up count_up_then_undo
