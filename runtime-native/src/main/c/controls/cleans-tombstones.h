/* Every bucket that is not empty is cleaned, so a removed entry is released a second time. */
#include "steps.h"

#define holds_entry(bucket) ((bucket) != ORI_BUCKET_EMPTY)
