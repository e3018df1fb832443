/* The steps on which threads can collide. A control replaces one of them. */
#ifndef ORI_STEPS_H
#define ORI_STEPS_H

#include "header.h"
#include "orders.h"

#include <stddef.h>

/* Looking first keeps an immortal count from changing even for a moment. */
static inline bool is_immortal(ori_header *header) {
    return atomic_load_explicit(&header->strong_count, ORDER_READ_OUT) == ORI_IMMORTAL;
}

/* Returns the count before. */
static inline int64_t count_up(ori_header *header) {
    if (is_immortal(header)) {
        return ORI_IMMORTAL;
    }
    return atomic_fetch_add_explicit(&header->strong_count, 1, ORDER_INCREMENT);
}

/* Returns the count before. */
static inline int64_t count_down(ori_header *header) {
    if (is_immortal(header)) {
        return ORI_IMMORTAL;
    }
    return atomic_fetch_sub_explicit(&header->strong_count, 1, ORDER_DECREMENT);
}

static inline bool is_sole_owner(ori_header *header) {
    return atomic_load_explicit(&header->strong_count, ORDER_IS_UNIQUE) == 1;
}

static inline void offer_elem_dec(ori_header *header, ori_drop_fn offered) {
    if (offered != NULL) {
        ori_drop_fn unset = NULL;
        atomic_compare_exchange_strong_explicit(&header->elem_dec_fn, &unset, offered,
                                                ORDER_ELEMENT_INFO, memory_order_relaxed);
    }
}

#endif
