/* Sets and maps: buffers whose last owner cleans the occupied buckets. */
#include "cascade.h"
#include "extent.h"
#include "ownership.h"

static uint64_t padded(int64_t bytes) {
    return ((uint64_t)bytes + 7) & ~UINT64_C(7);
}

static void clean_entries(const ori_remains *dead) {
    char *keys = dead->data + padded(dead->count);
    char *values = keys + padded(dead->count * dead->size);
    for (int64_t bucket = 0; bucket < dead->count; bucket++) {
        if (!holds_entry((uint8_t)dead->data[bucket])) {
            continue;
        }
        if (dead->clean != NULL) {
            dead->clean(keys + bucket * dead->size);
        }
        if (dead->clean_value != NULL) {
            dead->clean_value(values + bucket * dead->value_size);
        }
    }
}

static void destroy_table(void *data, int64_t cap, int64_t key_size, ori_drop_fn key_dec_fn,
                          int64_t value_size, ori_drop_fn val_dec_fn) {
    bool owns_nothing = key_dec_fn == NULL && val_dec_fn == NULL;
    ori_destroy(&(ori_remains){.header = header_of(data),
                               .visit = owns_nothing ? NULL : clean_entries,
                               .data = data,
                               .count = cap,
                               .size = key_size,
                               .clean = key_dec_fn,
                               .value_size = value_size,
                               .clean_value = val_dec_fn});
}

static void destroy_set(void *data, int64_t cap, int64_t elem_size) {
    ori_drop_fn clean = shared_load(&header_of(data)->elem_dec_fn, ORDER_ELEMENT_INFO);
    destroy_table(data, cap, elem_size, clean, 0, NULL);
}

void ori_set_buffer_rc_dec(void *data, int64_t cap, int64_t elem_size, ori_drop_fn elem_dec_fn) {
    if (data == NULL || !check_extent(cap, elem_size, header_of(data))) {
        return;
    }
    ori_buffer_store_elem_dec(data, elem_dec_fn);
    if (give_up_reference(header_of(data))) {
        destroy_set(data, cap, elem_size);
    }
}

void ori_set_buffer_drop_unique(void *data, int64_t cap, int64_t elem_size,
                                ori_drop_fn elem_dec_fn) {
    if (data != NULL && check_extent(cap, elem_size, header_of(data))) {
        ori_buffer_store_elem_dec(data, elem_dec_fn);
        destroy_set(data, cap, elem_size);
    }
}

void ori_map_buffer_rc_dec(void *data, int64_t cap, ori_entry_sizes sizes, ori_drop_fn key_dec_fn,
                           ori_drop_fn val_dec_fn) {
    if (data != NULL && check_extent(cap, sizes.key, header_of(data)) &&
        check_extent(cap, sizes.value, header_of(data)) && give_up_reference(header_of(data))) {
        destroy_table(data, cap, sizes.key, key_dec_fn, sizes.value, val_dec_fn);
    }
}
