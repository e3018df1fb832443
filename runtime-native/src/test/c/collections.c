/* The part of exercise.c that concerns collections. */
#include "ori.h"

#include <assert.h>
#include <string.h>

enum { BUCKETS = 11, PADDED_BUCKETS = 16, CHAIN = 1000000 };

static void retain_child(void *slot) {
    ori_rc_inc(*(void **)slot);
}

static void release_child(void *slot) {
    ori_rc_dec(*(void **)slot, NULL);
}

static const ori_elem_type CHILDREN = {sizeof(void *), 8, retain_child, release_child};

static void *new_child(void) {
    return ori_rc_alloc(8, 8);
}

static void copy_on_write(void) {
    ori_list list = {0}, other = {0}, slice = {0};
    for (int round = 0; round < 40; round++) {
        ori_list_push(&list, &CHILDREN, &(void *){new_child()});
        if (round % 3 == 0) {
            ori_list_assign(&other, &list, &CHILDREN);
        }
        if (round % 2 == 0) {
            ori_list_set(&other, &CHILDREN, 0, &(void *){new_child()});
        }
    }
    ori_list_assign(&list, &list, &CHILDREN);
    ori_list_assign(&slice, &(ori_list){(void **)list.data + 2, 3, INT64_MIN | 16}, &CHILDREN);
    void *popped;
    while (ori_list_pop(&list, &CHILDREN, &popped)) {
        release_child(&popped);
    }
    assert(ori_list_pop(&slice, &CHILDREN, NULL) && slice.len == 2);
    ori_list_assign(&list, NULL, &CHILDREN);
    ori_list_assign(&other, NULL, &CHILDREN);
    ori_list_assign(&slice, NULL, &CHILDREN);
}

static void pushing_its_own_bytes(void) {
    static const ori_elem_type TRIPLES = {3, 1, NULL, NULL};
    ori_list list = {0};
    ori_list_push(&list, &TRIPLES, "abc");
    for (int round = 0; round < 20; round++) {
        ori_list_push(&list, &TRIPLES, list.data);
    }
    ori_memmove_elements((char *)list.data + 1, list.data, 20, 3);
    ori_memcpy_elements(list.data, (char *)list.data + 58, 1, 3);
    assert(memcmp(list.data, "abccab", 6) == 0);
    ori_buffer_drop_unique(list.data, list.len, list.cap, 3, NULL);
}

/* A bucket that is not occupied holds a reference that is already dead. */
static char *new_table(int columns) {
    char *table = ori_rc_alloc(PADDED_BUCKETS + columns * BUCKETS * 8, 8);
    void **slots = (void **)(table + PADDED_BUCKETS);
    for (int slot = 0; slot < columns * BUCKETS; slot++) {
        table[slot % BUCKETS] = (char)(slot % BUCKETS % 3);
        slots[slot] = new_child();
        if (table[slot % BUCKETS] != ORI_BUCKET_OCCUPIED) {
            release_child(&slots[slot]);
        }
    }
    return table;
}

static void sets_and_maps(void) {
    char *set = new_table(1);
    ori_rc_inc(set);
    ori_set_buffer_rc_dec(set, BUCKETS, 8, release_child);
    ori_set_buffer_rc_dec(set, BUCKETS, 8, NULL);
    ori_set_buffer_drop_unique(new_table(1), BUCKETS, 8, release_child);
    ori_map_buffer_rc_dec(new_table(2), BUCKETS, (ori_entry_sizes){8, 8}, release_child,
                          release_child);
}

/* The chain runs through an object, a list, a set and a map in turn. */
typedef struct {
    int64_t kind;
    void *target;
} reference;

static void release_next(void *slot) {
    reference *next = slot;
    if (next->kind == 0) {
        ori_rc_dec(next->target, release_next);
    } else if (next->kind == 1) {
        ori_buffer_rc_dec(next->target, 1, 1, sizeof *next, release_next);
    } else if (next->kind == 2) {
        ori_set_buffer_rc_dec(next->target, 1, sizeof *next, release_next);
    } else {
        ori_map_buffer_rc_dec(next->target, 1, (ori_entry_sizes){0, sizeof *next}, NULL,
                              release_next);
    }
}

static void a_chain_of_a_million(void) {
    reference head = {0, NULL};
    for (int link = 0; link < CHAIN; link++) {
        int64_t kind = link % 4;
        char *target = ori_rc_alloc(8 + sizeof head, 8);
        target[0] = ORI_BUCKET_OCCUPIED;
        memcpy(kind < 2 ? target : target + 8, &head, sizeof head);
        head = (reference){kind, target};
    }
    release_next(&head);
}

static void assignment(void) {
    void **holder = ori_rc_alloc(sizeof *holder, 8);
    *holder = new_child();
    void *variable = holder;
    ori_rc_assign(&variable, variable, release_child);
    ori_rc_assign(&variable, *holder, release_child);
    ori_rc_assign(&variable, NULL, NULL);
}

void exercise_collections(void) {
    copy_on_write();
    pushing_its_own_bytes();
    sets_and_maps();
    assignment();
    a_chain_of_a_million();
}
