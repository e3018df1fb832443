/* An increment made of a load and a store, between which an update can be lost. */
#include "steps.h"

static inline int64_t load_then_store_up(ori_header *header) {
    int64_t before = atomic_load_explicit(&header->strong_count, memory_order_relaxed);
    if (before != ORI_IMMORTAL) {
        atomic_store_explicit(&header->strong_count, before + 1, memory_order_relaxed);
    }
    return before;
}

#define count_up load_then_store_up
