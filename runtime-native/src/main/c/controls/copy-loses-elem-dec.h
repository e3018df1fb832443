/* A copy's header starts with no elem_dec_fn, so an owner that passes null leaks the elements. */
#include "steps.h"

#define carry_elem_dec(copy, original) (void)0
