/* Where a collection's elements lie. */
#ifndef ORI_EXTENT_H
#define ORI_EXTENT_H

#include "header.h"
#include "platform.h"

static inline bool is_slice(int64_t cap) {
    return cap < 0;
}

static inline char *original_of(void *data, int64_t cap) {
    return is_slice(cap) ? (char *)data - (cap & INT64_MAX) : data;
}

/* Reports a fatal error unless len elements have a size that can be computed. */
static inline bool check_extent(int64_t len, int64_t elem_size, ori_header *header) {
    int64_t bytes;
    if (len < 0 || elem_size < 0) {
        ori_platform_fatal("negative size", header);
        return false;
    }
    if (__builtin_mul_overflow(len, elem_size, &bytes)) {
        ori_platform_fatal("size overflows", header);
        return false;
    }
    return true;
}

#endif
