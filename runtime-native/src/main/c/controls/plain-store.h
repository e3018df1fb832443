/* Stores every function that is offered, so the latest wins instead of the first. */
#include "steps.h"

static inline void store_any_function(ori_header *header, ori_drop_fn offered) {
    if (offered != NULL) {
        atomic_store_explicit(&header->elem_dec_fn, offered, ORDER_ELEMENT_INFO);
    }
}

#define offer_elem_dec store_any_function
