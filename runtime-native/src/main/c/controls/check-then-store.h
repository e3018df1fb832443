/* Checks for null and then stores, so two offers can both find the slot empty. */
#include "steps.h"

static inline void check_then_store(ori_header *header, ori_drop_fn offered) {
    if (offered != NULL && atomic_load_explicit(&header->elem_dec_fn, ORDER_ELEMENT_INFO) == NULL) {
        atomic_store_explicit(&header->elem_dec_fn, offered, ORDER_ELEMENT_INFO);
    }
}

#define offer_elem_dec check_then_store
