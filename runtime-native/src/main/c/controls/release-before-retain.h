/* Assignment releases the old value first, which may destroy the new one. */
#include "steps.h"

static inline void release_then_retain(void **target, void *value, ori_drop_fn drop_fn) {
    ori_rc_dec(*target, drop_fn);
    ori_rc_inc(value);
    *target = value;
}

static inline void release_then_retain_list(ori_list *target, ori_list value,
                                            const ori_elem_type *type) {
    ori_buffer_rc_dec(target->data, target->len, target->cap, type->size, type->dec_fn);
    ori_list_rc_inc(value.data, value.cap);
    *target = value;
}

#define replace_reference release_then_retain
#define replace_list release_then_retain_list
