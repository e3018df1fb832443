/* An offer of null wipes the function that the header holds. */
#include "steps.h"

static inline void offer_or_wipe(ori_header *header, ori_drop_fn offered) {
    if (offered == NULL) {
        atomic_store_explicit(&header->elem_dec_fn, NULL, ORDER_ELEMENT_INFO);
    }
    offer_elem_dec(header, offered);
}

#define offer_elem_dec offer_or_wipe
