/* The destructors of the soak's values. Shape.java has the layout, and TwinDestructors.java is the
 * same for the twin. */
#include "header.h"
#include "ledger.h"

#include <stddef.h>

enum { KIND_BITS = 2, KIND_MASK = 3, KIND_OBJECT = 1, KIND_LIST = 2 };

/* How often these functions were given freed memory. They go no further into it. */
_Atomic int64_t soak_stale_reads;

void soak_drop_object(void *object);

static bool is_stale(int64_t word) {
    if (word == KIT_POISON) {
        atomic_fetch_add_explicit(&soak_stale_reads, 1, memory_order_relaxed);
    }
    return word == KIT_POISON;
}

static void count_object(int64_t word, bool retain) {
    if (is_stale(word)) {
        return;
    }
    if (retain) {
        ori_rc_inc((void *)(intptr_t)word);
    } else {
        ori_rc_dec((void *)(intptr_t)word, soak_drop_object);
    }
}

/* A destructor does not know the elements' type, and leaves their function to the header. */
static void count_list(const int64_t *words, bool retain) {
    int64_t data = words[0], len = words[1], cap = words[2], elem_size = words[3];
    if (is_stale(data) || is_stale(len) || is_stale(cap) || is_stale(elem_size)) {
        return;
    }
    if (retain) {
        ori_list_rc_inc((void *)(intptr_t)data, cap);
    } else {
        ori_buffer_rc_dec((void *)(intptr_t)data, len, cap, elem_size, NULL);
    }
}

static void count_references(const int64_t *value, bool retain) {
    int64_t shape = *value;
    if (is_stale(shape)) {
        return;
    }
    for (const int64_t *word = value + 1; shape > 0; word++, shape >>= KIND_BITS) {
        if ((shape & KIND_MASK) == KIND_OBJECT) {
            count_object(*word, retain);
        } else if ((shape & KIND_MASK) == KIND_LIST) {
            count_list(word, retain);
        }
    }
}

void soak_drop_object(void *object) {
    tally(header_of(object), LEDGER_DESTROYED_BY_A, 1);
    count_references(object, false);
}

void soak_drop_element(void *element) {
    count_references(element, false);
}

void soak_retain_element(void *element) {
    count_references(element, true);
}
