/* Copy on write: a list changes in place only if no one else can see it. */
#include "extent.h"
#include "steps.h"

enum { MIN_CAPACITY = 4 };

static ori_header *header_if_any(ori_list list) {
    return list.data == NULL ? NULL : header_of(original_of(list.data, list.cap));
}

static char *slot_of(ori_list list, int64_t index, const ori_elem_type *type) {
    return (char *)list.data + index * type->size;
}

static bool check_list(ori_list list, const ori_elem_type *type) {
    if (!check_extent(list.len, type->size, header_if_any(list))) {
        return false;
    }
    if (list.data == NULL ? list.len > 0 : !is_slice(list.cap) && list.len > list.cap) {
        ori_platform_fatal("length is above the capacity", header_if_any(list));
        return false;
    }
    return true;
}

static bool may_change_in_place(ori_list list) {
    return !is_slice(list.cap) && ori_rc_is_unique(list.data);
}

/* Room for a push, or 0 after a fatal error. Doubling keeps a run of pushes linear. */
static int64_t grown_capacity(ori_list list, const ori_elem_type *type) {
    if (!check_extent(list.len, 2, header_if_any(list))) {
        return 0;
    }
    int64_t cap = 2 * list.len < MIN_CAPACITY ? MIN_CAPACITY : 2 * list.len;
    return check_extent(cap, type->size, header_if_any(list)) ? cap : 0;
}

static ori_list copy_of(ori_list list, int64_t cap, const ori_elem_type *type) {
    ori_list copy = {ori_rc_alloc(cap * type->size, type->align), list.len, cap};
    if (copy.data == NULL) {
        return copy;
    }
    if (list.data == NULL) {
        ori_buffer_store_elem_dec(copy.data, type->dec_fn);
        return copy;
    }
    ori_memcpy_elements(copy.data, list.data, list.len, type->size);
    for (int64_t index = 0; type->inc_fn != NULL && index < list.len; index++) {
        retain_copied(slot_of(copy, index, type), type);
    }
    offer_elem_dec(header_if_any(list), type->dec_fn);
    carry_elem_dec(header_of(copy.data), header_if_any(list));
    return copy;
}

/* The same elements in a buffer that only the caller can see. */
static ori_list writable(ori_list list, const ori_elem_type *type) {
    if (!may_change_in_place(list)) {
        return copy_of(list, list.len, type);
    }
    ori_buffer_store_elem_dec(list.data, type->dec_fn);
    return list;
}

static void release_element(ori_list list, int64_t index, const ori_elem_type *type) {
    ori_header *header = header_of(list.data);
    ori_drop_fn clean = shared_load(&header->elem_dec_fn, ORDER_ELEMENT_INFO);
    if (clean != NULL) {
        clean(slot_of(list, index, type));
    }
}

static void publish(ori_list *list, ori_list changed) {
    ori_buffer_store_elem_count(changed.data, changed.len);
    list->data = changed.data;
    list->len = changed.len;
    list->cap = changed.cap;
}

/* Comes last, because an element that was passed in may lie in the old buffer. */
static void release_if_copied(ori_list old, ori_list changed, const ori_elem_type *type) {
    if (changed.data != old.data) {
        ori_buffer_rc_dec(old.data, old.len, old.cap, type->size, NULL);
    }
}

static void append(ori_list *list, ori_list roomy, const ori_elem_type *type, const void *element) {
    ori_memmove_elements(slot_of(roomy, roomy.len, type), element, 1, type->size);
    roomy.len++;
    publish(list, roomy);
}

static void push_in_place(ori_list *list, ori_list old, const ori_elem_type *type,
                          const void *element) {
    ori_buffer_store_elem_dec(old.data, type->dec_fn);
    if (old.len < old.cap) {
        append(list, old, type, element);
        return;
    }
    int64_t bytes = old.len * type->size;
    uintptr_t offset = (uintptr_t)element - (uintptr_t)old.data;
    int64_t cap = grown_capacity(old, type);
    char *moved = cap == 0 ? NULL : ori_rc_realloc(old.data, bytes, cap * type->size, type->align);
    if (moved != NULL) {
        /* One of the list's own elements has moved with it. */
        const void *source = offset < (uintptr_t)bytes ? moved + offset : element;
        append(list, (ori_list){moved, old.len, cap}, type, source);
    }
}

void ori_list_push(ori_list *list, const ori_elem_type *type, const void *element) {
    if (list == NULL) {
        return;
    }
    ori_list old = *list;
    if (!check_list(old, type)) {
        return;
    }
    if (may_change_in_place(old)) {
        push_in_place(list, old, type, element);
        return;
    }
    int64_t cap = grown_capacity(old, type);
    ori_list copy = cap == 0 ? (ori_list){0} : copy_of(old, cap, type);
    if (copy.data != NULL) {
        append(list, copy, type, element);
        release_if_copied(old, copy, type);
    }
}

void ori_list_set(ori_list *list, const ori_elem_type *type, int64_t index, const void *element) {
    if (list == NULL) {
        return;
    }
    ori_list old = *list;
    if (!check_list(old, type)) {
        return;
    }
    if (index < 0 || index >= old.len) {
        ori_platform_fatal("index is out of range", header_if_any(old));
        return;
    }
    ori_list changed = writable(old, type);
    if (changed.data != NULL) {
        release_element(changed, index, type);
        ori_memmove_elements(slot_of(changed, index, type), element, 1, type->size);
        publish(list, changed);
        release_if_copied(old, changed, type);
    }
}

bool ori_list_pop(ori_list *list, const ori_elem_type *type, void *popped) {
    if (list == NULL) {
        return false;
    }
    ori_list old = *list;
    if (!check_list(old, type) || old.len == 0) {
        return false;
    }
    ori_list changed = writable(old, type);
    if (changed.data == NULL) {
        return false;
    }
    changed.len--;
    if (popped == NULL) {
        release_element(changed, changed.len, type);
    } else {
        ori_memmove_elements(popped, slot_of(changed, changed.len, type), 1, type->size);
    }
    publish(list, changed);
    release_if_copied(old, changed, type);
    return true;
}

void ori_list_assign(ori_list *target, const ori_list *value, const ori_elem_type *type) {
    if (target != NULL) {
        replace_list(target, value == NULL ? (ori_list){0} : *value, type);
    }
}
