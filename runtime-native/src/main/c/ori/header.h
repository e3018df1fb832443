/* The four words in front of every object's data. */
#ifndef ORI_HEADER_H
#define ORI_HEADER_H

#include "debug.h"
#include "ori.h"
#include "shared.h"

#define ORI_IMMORTAL INT64_MAX

typedef struct {
    int64_t data_size;
    SHARED(ori_drop_fn) elem_dec_fn;
    SHARED(int64_t) elem_count;
    SHARED(int64_t) strong_count;
} ori_header;

_Static_assert(sizeof(ori_header) == 32, "the Java twin shares this layout");

/* Every function reaches an object through this, so one check here covers them all. */
static inline ori_header *header_of(void *object) {
    ori_header *header = (ori_header *)object - 1;
    debug_check_not_freed(header);
    return header;
}

#endif
