/* The four words in front of every object's data. */
#ifndef ORI_HEADER_H
#define ORI_HEADER_H

#include "ori.h"

#include <stdatomic.h>

#define ORI_IMMORTAL INT64_MAX

typedef struct {
    int64_t data_size;
    _Atomic(ori_drop_fn) elem_dec_fn;
    _Atomic int64_t elem_count;
    _Atomic int64_t strong_count;
} ori_header;

_Static_assert(sizeof(ori_header) == 32, "the Java twin shares this layout");

static inline ori_header *header_of(void *object) {
    return (ori_header *)object - 1;
}

#endif
