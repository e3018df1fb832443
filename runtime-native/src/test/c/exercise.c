/* Takes the runtime as it ships down each of its paths, for the sanitizers to watch. */
#include "ori.h"

#include <assert.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>

void exercise_collections(void);

enum { ELEMENTS = 5, ROUNDS = 10000 };

static void release_child(void *slot) {
    ori_rc_dec(*(void **)slot, NULL);
}

static void **list_of_children(void) {
    void **list = ori_rc_alloc(ELEMENTS * sizeof *list, 8);
    for (int index = 0; index < ELEMENTS; index++) {
        list[index] = ori_rc_alloc(index, 1);
    }
    return list;
}

static void sizes_and_alignments(void) {
    for (int64_t align = 1; align <= 32; align *= 2) {
        for (int64_t size = 0; size < 70; size++) {
            char *object = ori_rc_alloc(size, align);
            assert((uintptr_t)object % (align < 8 ? 8 : align) == 0);
            memset(object, 'x', size);
            object = ori_rc_realloc(object, size, 3 * size + 1, align);
            assert((uintptr_t)object % align == 0 && ori_rc_data_size(object) == 3 * size + 1);
            object[3 * size] = 'y';
            object = ori_rc_realloc(object, 3 * size + 1, size / 2, align);
            assert(size < 2 || object[size / 2 - 1] == 'x');
            assert(ori_rc_is_unique(object));
            ori_rc_free(object, size / 2, align);
        }
    }
}

static void lists_and_slices(void) {
    void **list = list_of_children();
    int64_t slice_cap = INT64_MIN | (int64_t)(2 * sizeof *list);
    ori_list_rc_inc(list + 2, slice_cap);
    ori_buffer_rc_dec(list, ELEMENTS, ELEMENTS, sizeof *list, release_child);
    ori_buffer_rc_dec(list + 2, 1, slice_cap, sizeof *list, NULL);
    ori_buffer_drop_unique(list_of_children(), ELEMENTS, ELEMENTS, sizeof *list, release_child);
}

static void an_immortal_object(void) {
    int64_t *object = ori_rc_alloc(8, 8);
    object[-1] = INT64_MAX;
    ori_rc_inc(object);
    ori_rc_dec(object, NULL);
    assert(ori_rc_count(object) == INT64_MAX);
    ori_rc_free(object, 8, 8);
}

static void *share_and_leave(void *parent) {
    for (int round = 0; round < ROUNDS; round++) {
        ori_rc_inc(parent);
        ori_rc_dec(parent, release_child);
    }
    ori_rc_dec(parent, release_child);
    return NULL;
}

static void two_owners(void) {
    void **parent = ori_rc_alloc(sizeof *parent, 8);
    *parent = ori_rc_alloc(8, 8);
    ori_rc_inc(parent);
#ifdef ORI_SINGLE_THREADED
    share_and_leave(parent);
    share_and_leave(parent);
#else
    pthread_t other;
    assert(pthread_create(&other, NULL, share_and_leave, parent) == 0);
    share_and_leave(parent);
    assert(pthread_join(other, NULL) == 0);
#endif
}

int main(void) {
    sizes_and_alignments();
    lists_and_slices();
    an_immortal_object();
    exercise_collections();
    two_owners();
    printf("%lld live\n", (long long)ori_rc_live_count());
    return 0;
}
