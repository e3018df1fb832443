/* Lists and slices: buffers whose last owner also cleans the elements. */
#include "ownership.h"

static bool is_slice(int64_t cap) {
    return cap < 0;
}

static char *original_of(void *data, int64_t cap) {
    return is_slice(cap) ? (char *)data - (cap & INT64_MAX) : data;
}

static bool check_extent(int64_t len, int64_t elem_size, ori_header *header) {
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

/* Trusts the header alone: the last owner may have passed null, or may show only a part. */
static void destroy_buffer(char *original, int64_t elem_size) {
    ori_header *header = header_of(original);
    ori_drop_fn clean = atomic_load_explicit(&header->elem_dec_fn, ORDER_ELEMENT_INFO);
    if (clean != NULL) {
        int64_t count = atomic_load_explicit(&header->elem_count, ORDER_ELEMENT_INFO);
        for (int64_t index = 0; index < count; index++) {
            clean(original + index * elem_size);
        }
    }
    ori_deallocate(header);
}

void ori_list_rc_inc(void *data, int64_t cap) {
    if (data != NULL) {
        ori_rc_inc(original_of(data, cap));
    }
}

void ori_buffer_rc_dec(void *data, int64_t len, int64_t cap, int64_t elem_size,
                       ori_drop_fn elem_dec_fn) {
    if (data == NULL) {
        return;
    }
    char *original = original_of(data, cap);
    if (!check_extent(len, elem_size, header_of(original))) {
        return;
    }
    ori_buffer_store_elem_dec(original, elem_dec_fn);
    if (!is_slice(cap)) {
        ori_buffer_store_elem_count(original, len);
    }
    if (give_up_reference(header_of(original))) {
        destroy_buffer(original, elem_size);
    }
}

void ori_buffer_drop_unique(void *data, int64_t len, int64_t cap, int64_t elem_size,
                            ori_drop_fn elem_dec_fn) {
    if (data == NULL) {
        return;
    }
    if (is_slice(cap)) {
        ori_platform_fatal("drop_unique of a slice", header_of(original_of(data, cap)));
    } else if (check_extent(len, elem_size, header_of(data))) {
        ori_buffer_store_elem_dec(data, elem_dec_fn);
        ori_buffer_store_elem_count(data, len);
        destroy_buffer(data, elem_size);
    }
}

void ori_buffer_store_elem_dec(void *data, ori_drop_fn elem_dec_fn) {
    if (data != NULL) {
        offer_elem_dec(header_of(data), elem_dec_fn);
    }
}

void ori_buffer_store_elem_count(void *data, int64_t count) {
    if (data != NULL && check_extent(count, 1, header_of(data))) {
        atomic_store_explicit(&header_of(data)->elem_count, count, ORDER_ELEMENT_INFO);
    }
}
