/* A copy shares the original's elements without counting on them. */
#include "steps.h"

#define retain_copied(element, type) (void)0
