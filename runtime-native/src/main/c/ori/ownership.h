/* Giving up a reference, which objects and buffers do alike. */
#ifndef ORI_OWNERSHIP_H
#define ORI_OWNERSHIP_H

#include "diagnostics.h"
#include "platform.h"
#include "steps.h"

void ori_deallocate(ori_header *header) __attribute__((visibility("hidden")));

/* Follows a decrement. True if the caller may now destroy the object. */
static inline bool was_last_owner(ori_header *header, int64_t before) {
    DIAGNOSE(ori_note_dec(header + 1, before));
    if (before <= 0) {
        ori_platform_fatal("decrement of a count that is not positive", header);
        return false;
    }
    if (before != 1) {
        return false;
    }
    shared_fence(ORDER_LAST_OWNER);
    return true;
}

static inline bool give_up_reference(ori_header *header) {
    return was_last_owner(header, count_down(header));
}

#endif
