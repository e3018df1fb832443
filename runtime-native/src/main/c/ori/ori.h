/* The Ori language's reference count. docs/runtime.md is the contract. */
#ifndef ORI_H
#define ORI_H

#include <stdbool.h>
#include <stdint.h>

/* For the calls that cost so little that a jump through the PLT would show. */
#ifdef __has_attribute
#if __has_attribute(noplt)
#define ORI_DIRECT __attribute__((noplt))
#endif
#endif
#ifndef ORI_DIRECT
#define ORI_DIRECT
#endif

/* Gets the address of an object's data, or of one element of a buffer. */
typedef void (*ori_drop_fn)(void *);

void *ori_rc_alloc(int64_t size, int64_t align);
void *ori_rc_realloc(void *object, int64_t old_size, int64_t new_size, int64_t align);
void ori_rc_free(void *object, int64_t size, int64_t align);
ORI_DIRECT void ori_rc_inc(void *object);
ORI_DIRECT void ori_rc_dec(void *object, ori_drop_fn drop_fn);
bool ori_rc_is_unique(void *object);
bool ori_rc_is_unique_or_null(void *object);
int64_t ori_rc_count(void *object);
int64_t ori_rc_data_size(void *object);
int64_t ori_rc_live_count(void);

/* A negative cap marks a slice. Its low 63 bits are the distance from the original's data. */
void ori_list_rc_inc(void *data, int64_t cap);
void ori_buffer_rc_dec(void *data, int64_t len, int64_t cap, int64_t elem_size,
                       ori_drop_fn elem_dec_fn);
void ori_buffer_drop_unique(void *data, int64_t len, int64_t cap, int64_t elem_size,
                            ori_drop_fn elem_dec_fn);
void ori_buffer_store_elem_dec(void *data, ori_drop_fn elem_dec_fn);
void ori_buffer_store_elem_count(void *data, int64_t count);

typedef struct {
    void *data;
    int64_t len;
    int64_t cap;
} ori_list;

/* Both functions get the address of an element, and may be null. */
typedef struct {
    int64_t size;
    int64_t align;
    ori_drop_fn inc_fn;
    ori_drop_fn dec_fn;
} ori_elem_type;

/* Copy on write. An element moves into or out of the list together with its reference. */
void ori_list_push(ori_list *list, const ori_elem_type *type, const void *element);
void ori_list_set(ori_list *list, const ori_elem_type *type, int64_t index, const void *element);
bool ori_list_pop(ori_list *list, const ori_elem_type *type, void *popped);

void ori_memcpy_elements(void *target, const void *source, int64_t count, int64_t elem_size);
void ori_memmove_elements(void *target, const void *source, int64_t count, int64_t elem_size);

/* The target gets a reference of its own, and gives up the one that it had. */
void ori_rc_assign(void **target, void *value, ori_drop_fn drop_fn);
void ori_list_assign(ori_list *target, const ori_list *value, const ori_elem_type *type);

/* A table is a byte for each of cap buckets, then the keys, then a map's values. Each part is
 * padded to a multiple of 8 bytes. */
enum { ORI_BUCKET_EMPTY, ORI_BUCKET_OCCUPIED, ORI_BUCKET_TOMBSTONE };

typedef struct {
    int32_t key;
    int32_t value;
} ori_entry_sizes;

void ori_set_buffer_rc_dec(void *data, int64_t cap, int64_t elem_size, ori_drop_fn elem_dec_fn);
void ori_set_buffer_drop_unique(void *data, int64_t cap, int64_t elem_size,
                                ori_drop_fn elem_dec_fn);
void ori_map_buffer_rc_dec(void *data, int64_t cap, ori_entry_sizes sizes, ori_drop_fn key_dec_fn,
                           ori_drop_fn val_dec_fn);

#endif
