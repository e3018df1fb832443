/* is_unique is true while one other owner still holds on. */
#include "steps.h"

static inline bool has_at_most_two_owners(ori_header *header) {
    return atomic_load_explicit(&header->strong_count, ORDER_IS_UNIQUE) <= 2;
}

#define is_sole_owner has_at_most_two_owners
