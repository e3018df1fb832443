#include "count.h"

void count_up(atomic_long *count) {
    atomic_fetch_add_explicit(count, 1, memory_order_relaxed);
}

bool count_down(atomic_long *count) {
#ifdef BLOB_RELAXED
    return atomic_fetch_sub_explicit(count, 1, memory_order_release) == 1;
#else
    return atomic_fetch_sub_explicit(count, 1, memory_order_acq_rel) == 1;
#endif
}
