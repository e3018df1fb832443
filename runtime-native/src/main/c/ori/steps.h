/* The steps that are easy to get wrong. A control replaces one of them. */
#ifndef ORI_STEPS_H
#define ORI_STEPS_H

#include "header.h"
#include "orders.h"

#include <stddef.h>

/* Looking first keeps an immortal count from changing even for a moment. */
static inline bool is_immortal(ori_header *header) {
    return shared_load(&header->strong_count, ORDER_READ_OUT) == ORI_IMMORTAL;
}

/* Returns the count before. */
static inline int64_t count_up(ori_header *header) {
    if (is_immortal(header)) {
        return ORI_IMMORTAL;
    }
    return shared_fetch_add(&header->strong_count, 1, ORDER_INCREMENT);
}

/* Returns the count before. */
static inline int64_t count_down(ori_header *header) {
    if (is_immortal(header)) {
        return ORI_IMMORTAL;
    }
    return shared_fetch_sub(&header->strong_count, 1, ORDER_DECREMENT);
}

static inline bool is_sole_owner(ori_header *header) {
    return shared_load(&header->strong_count, ORDER_IS_UNIQUE) == 1;
}

static inline void offer_elem_dec(ori_header *header, ori_drop_fn offered) {
    if (offered != NULL) {
        ori_drop_fn unset = NULL;
        shared_compare_exchange(&header->elem_dec_fn, &unset, offered, ORDER_ELEMENT_INFO,
                                memory_order_relaxed);
    }
}

/* A copy owns its elements as much as the original does. */
static inline void retain_copied(void *element, const ori_elem_type *type) {
    type->inc_fn(element);
}

/* The copy's last owner may pass null, as the original's may. */
static inline void carry_elem_dec(ori_header *copy, ori_header *original) {
    offer_elem_dec(copy, shared_load(&original->elem_dec_fn, ORDER_ELEMENT_INFO));
}

/* All of the original's elements, however few of them the last owner showed. */
static inline ori_list elements_to_clean(ori_header *header, ori_list shown) {
    (void)shown;
    int64_t count = shared_load(&header->elem_count, ORDER_ELEMENT_INFO);
    return (ori_list){header + 1, count, count};
}

/* A tombstone's entry was released when it was removed. */
static inline bool holds_entry(uint8_t bucket) {
    return bucket == ORI_BUCKET_OCCUPIED;
}

/* Deep enough that most structures die in the order of a plain recursion. */
static inline bool must_wait(int depth) {
    return depth >= 8;
}

/* Retains first, because the old value may be the new one, or its only owner. */
static inline void replace_reference(void **target, void *value, ori_drop_fn drop_fn) {
    ori_rc_inc(value);
    void *old = *target;
    *target = value;
    ori_rc_dec(old, drop_fn);
}

static inline void replace_list(ori_list *target, ori_list value, const ori_elem_type *type) {
    ori_list_rc_inc(value.data, value.cap);
    ori_list old = *target;
    *target = value;
    ori_buffer_rc_dec(old.data, old.len, old.cap, type->size, type->dec_fn);
}

#endif
