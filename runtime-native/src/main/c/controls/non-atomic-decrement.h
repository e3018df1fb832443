/* A decrement made of a load and a store, between which an update can be lost. */
#include "steps.h"

static inline int64_t load_then_store_down(ori_header *header) {
    int64_t before = atomic_load_explicit(&header->strong_count, memory_order_relaxed);
    if (before != ORI_IMMORTAL) {
        atomic_store_explicit(&header->strong_count, before - 1, ORDER_DECREMENT);
    }
    return before;
}

#define count_down load_then_store_down
