/* Lists and slices: buffers whose last owner also cleans the elements. */
#include "cascade.h"
#include "extent.h"
#include "ownership.h"

#include <string.h>

static void clean_elements(const ori_remains *dead) {
    for (int64_t index = 0; index < dead->count; index++) {
        dead->clean(dead->data + index * dead->size);
    }
}

/* Trusts the header alone: the last owner may have passed null, or may show only a part. */
static void destroy_buffer(ori_header *header, ori_list shown, int64_t elem_size) {
    ori_remains dead = {.header = header, .size = elem_size};
    dead.clean = shared_load(&header->elem_dec_fn, ORDER_ELEMENT_INFO);
    if (dead.clean != NULL) {
        ori_list elements = elements_to_clean(header, shown);
        dead.visit = clean_elements;
        dead.data = elements.data;
        dead.count = elements.len;
    }
    ori_destroy(&dead);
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
        destroy_buffer(header_of(original), (ori_list){data, len, cap}, elem_size);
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
        destroy_buffer(header_of(data), (ori_list){data, len, cap}, elem_size);
    }
}

void ori_buffer_store_elem_dec(void *data, ori_drop_fn elem_dec_fn) {
    if (data != NULL) {
        offer_elem_dec(header_of(data), elem_dec_fn);
    }
}

void ori_buffer_store_elem_count(void *data, int64_t count) {
    if (data != NULL && check_extent(count, 1, header_of(data))) {
        shared_store(&header_of(data)->elem_count, count, ORDER_ELEMENT_INFO);
    }
}

void ori_memcpy_elements(void *target, const void *source, int64_t count, int64_t elem_size) {
    if (target != NULL && source != NULL && check_extent(count, elem_size, NULL)) {
        memcpy(target, source, (size_t)(count * elem_size));
    }
}

void ori_memmove_elements(void *target, const void *source, int64_t count, int64_t elem_size) {
    if (target != NULL && source != NULL && check_extent(count, elem_size, NULL)) {
        memmove(target, source, (size_t)(count * elem_size));
    }
}
