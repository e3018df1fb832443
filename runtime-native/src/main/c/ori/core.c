/* Allocation and counting. */
#include "cascade.h"
#include "ownership.h"

#include <string.h>

enum { MIN_ALIGN = 8, MAX_ALIGN = sizeof(ori_header) };

/* Leaves room for the header, padding and a test build's bookkeeping. */
#define MAX_SIZE (INT64_MAX - 256)

static SHARED(int64_t) live_objects;

static bool check_layout(int64_t size, int64_t align) {
    const char *cause = NULL;
    if (size < 0) {
        cause = "negative size";
    } else if (size > MAX_SIZE) {
        cause = "size overflows";
    } else if (align <= 0 || (align & (align - 1)) != 0) {
        cause = "alignment is not a power of two";
    } else if (align > MAX_ALIGN) {
        cause = "alignment is above 32";
    }
    if (cause != NULL) {
        ori_platform_fatal(cause, NULL);
    }
    return cause == NULL;
}

static ori_header *allocate_block(int64_t size, int64_t align) {
    if (!check_layout(size, align)) {
        return NULL;
    }
    /* Whole words, because the twin reaches memory a word at a time. */
    size_t bytes = sizeof(ori_header) + (((size_t)size + 7) & ~(size_t)7);
    ori_header *header =
        ori_platform_allocate(bytes, align < MIN_ALIGN ? MIN_ALIGN : (size_t)align);
    if (header == NULL) {
        ori_platform_fatal("out of memory", NULL);
    }
    return header;
}

void *ori_rc_alloc(int64_t size, int64_t align) {
    ori_header *header = allocate_block(size, align);
    if (header == NULL) {
        return NULL;
    }
    header->data_size = size;
    shared_init(&header->elem_dec_fn, NULL);
    shared_init(&header->elem_count, 0);
    shared_init(&header->strong_count, 1);
    shared_fetch_add(&live_objects, 1, ORDER_LIVE_COUNT);
    DIAGNOSE(ori_note_alloc(header + 1, size, align));
    return header + 1;
}

void *ori_rc_realloc(void *object, int64_t old_size, int64_t new_size, int64_t align) {
    if (object == NULL || !check_layout(old_size, align)) {
        return NULL;
    }
    ori_header *moved = allocate_block(new_size, align);
    if (moved == NULL) {
        return NULL;
    }
    size_t kept = (size_t)(old_size < new_size ? old_size : new_size);
    memcpy(moved, header_of(object), sizeof(ori_header) + kept);
    moved->data_size = new_size;
    DIAGNOSE(ori_note_realloc(object, old_size, moved + 1, new_size, align));
    debug_free(header_of(object));
    return moved + 1;
}

void ori_deallocate(ori_header *header) {
    DIAGNOSE(ori_note_free(header + 1, header->data_size));
    shared_fetch_sub(&live_objects, 1, ORDER_LIVE_COUNT);
    debug_free(header);
}

void ori_rc_free(void *object, int64_t size, int64_t align) {
    if (object != NULL && check_layout(size, align)) {
        ori_deallocate(header_of(object));
    }
}

/* The rare ends stay out of line, so that the usual paths need no stack frame: an atomic
 * instruction would wait for its stores. So do their callers, which gcc would split in two. */
__attribute__((noinline)) static void finish_increment(ori_header *header, int64_t before) {
    DIAGNOSE(ori_note_inc(header + 1, before));
    if (before == ORI_IMMORTAL - 1) {
        ori_platform_fatal("increment overflows the count", header);
    }
}

__attribute__((noinline)) void ori_rc_inc(void *object) {
    if (object == NULL) {
        return;
    }
    ori_header *header = header_of(object);
    int64_t before = count_up(header);
    if (before == ORI_IMMORTAL - 1 || DIAGNOSING) {
        finish_increment(header, before);
    }
}

static void run_drop_fn(const ori_remains *dead) {
    dead->clean(dead->data);
}

__attribute__((noinline)) static void finish_decrement(void *object, ori_drop_fn drop_fn,
                                                       int64_t before) {
    ori_header *header = (ori_header *)object - 1;
    if (was_last_owner(header, before)) {
        ori_destroy(&(ori_remains){.header = header,
                                   .visit = drop_fn == NULL ? NULL : run_drop_fn,
                                   .data = object,
                                   .clean = drop_fn});
    }
}

__attribute__((noinline)) void ori_rc_dec(void *object, ori_drop_fn drop_fn) {
    if (object == NULL) {
        return;
    }
    int64_t before = count_down(header_of(object));
    if (before <= 1 || DIAGNOSING) {
        finish_decrement(object, drop_fn, before);
    }
}

void ori_rc_assign(void **target, void *value, ori_drop_fn drop_fn) {
    if (target != NULL) {
        replace_reference(target, value, drop_fn);
    }
}

bool ori_rc_is_unique(void *object) {
    return object != NULL && is_sole_owner(header_of(object));
}

bool ori_rc_is_unique_or_null(void *object) {
    return object == NULL || is_sole_owner(header_of(object));
}

int64_t ori_rc_count(void *object) {
    if (object == NULL) {
        return 0;
    }
    return shared_load(&header_of(object)->strong_count, ORDER_READ_OUT);
}

int64_t ori_rc_data_size(void *object) {
    return object == NULL ? 0 : header_of(object)->data_size;
}

int64_t ori_rc_live_count(void) {
    return shared_load(&live_objects, ORDER_LIVE_COUNT);
}
