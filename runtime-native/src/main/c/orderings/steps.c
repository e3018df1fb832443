/* Each atomic step of the runtime as a function of its own, for its instructions to be recorded. */
#include "steps.h"

int64_t increment(ori_header *header) {
    return count_up(header);
}

int64_t decrement(ori_header *header) {
    return count_down(header);
}

void final_fence(void) {
    atomic_thread_fence(ORDER_LAST_OWNER);
}

void write_once(ori_header *header, ori_drop_fn offered) {
    offer_elem_dec(header, offered);
}

bool is_unique(ori_header *header) {
    return is_sole_owner(header);
}
