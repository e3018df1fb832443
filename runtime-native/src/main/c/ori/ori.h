/* The Ori language's reference count. docs/runtime.md is the contract. */
#ifndef ORI_H
#define ORI_H

#include <stdbool.h>
#include <stdint.h>

/* Gets the address of an object's data, or of one element of a buffer. */
typedef void (*ori_drop_fn)(void *);

void *ori_rc_alloc(int64_t size, int64_t align);
void *ori_rc_realloc(void *object, int64_t old_size, int64_t new_size, int64_t align);
void ori_rc_free(void *object, int64_t size, int64_t align);
void ori_rc_inc(void *object);
void ori_rc_dec(void *object, ori_drop_fn drop_fn);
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

#endif
