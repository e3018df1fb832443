/* The debug build's list of live objects, and its guard on freed ones. */
#include "header.h"

#ifdef ORI_DEBUG
#include "diagnostics.h"
#include "orders.h"

#include <inttypes.h>
#include <pthread.h>
#include <search.h>
#include <stdio.h>
#include <stdlib.h>

/* Negative, so no live object has it. */
#define FREED_COUNT ((int64_t)UINT64_C(0xF4EEF4EEF4EEF4EE))

enum { MOST_HELD_BYTES = 64 << 20 };

typedef struct {
    uintptr_t address;
    int64_t size;
    int64_t align;
} live_object;

typedef struct held_block {
    struct held_block *newer;
    ori_header *header;
    int64_t bytes;
} held_block;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static void *live_tree;
static held_block *oldest, *newest;
static int64_t held_bytes;
static bool guarding;

__attribute__((constructor(101))) static void read_environment(void) {
    guarding = ori_is_switched_on("ORI_RT_DEBUG");
}

static int by_address(const void *left, const void *right) {
    uintptr_t first = ((const live_object *)left)->address;
    uintptr_t second = ((const live_object *)right)->address;
    return (first > second) - (first < second);
}

void debug_add_live(void *object, int64_t size, int64_t align) {
    live_object *entry = malloc(sizeof *entry);
    if (entry == NULL) {
        ori_platform_fatal("out of memory", NULL);
        return;
    }
    *entry = (live_object){(uintptr_t)object, size, align};
    pthread_mutex_lock(&lock);
    void *node = tsearch(entry, &live_tree, by_address);
    pthread_mutex_unlock(&lock);
    if (node == NULL) {
        ori_platform_fatal("out of memory", NULL);
    }
}

void debug_remove_live(void *object) {
    live_object wanted = {.address = (uintptr_t)object};
    pthread_mutex_lock(&lock);
    live_object **node = tfind(&wanted, &live_tree, by_address);
    if (node != NULL) {
        live_object *entry = *node;
        tdelete(&wanted, &live_tree, by_address);
        free(entry);
    }
    pthread_mutex_unlock(&lock);
}

/* twalk calls the visit between a node's two children "postorder". */
static void print_live(const void *node, VISIT visit, int depth) {
    (void)depth;
    if (visit == postorder || visit == leaf) {
        const live_object *entry = *(live_object *const *)node;
        fprintf(stderr, "ori: leak: 0x%" PRIxPTR "  size=%" PRId64 "  align=%" PRId64 "\n",
                entry->address, entry->size, entry->align);
    }
}

void debug_list_live(void) {
    pthread_mutex_lock(&lock);
    twalk(live_tree, print_live);
    pthread_mutex_unlock(&lock);
}

static void hold(held_block *block) {
    pthread_mutex_lock(&lock);
    *(newest == NULL ? &oldest : &newest->newer) = block;
    newest = block;
    held_bytes += block->bytes;
    while (held_bytes > MOST_HELD_BYTES && oldest != newest) {
        held_block *released = oldest;
        oldest = released->newer;
        held_bytes -= released->bytes;
        ori_platform_free(released->header);
        free(released);
    }
    pthread_mutex_unlock(&lock);
}

void debug_free(void *block) {
    held_block *held = guarding ? malloc(sizeof *held) : NULL;
    if (held == NULL) {
        ori_platform_free(block);
        return;
    }
    ori_header *header = block;
    shared_store(&header->strong_count, FREED_COUNT, ORDER_READ_OUT);
    *held = (held_block){NULL, header, (int64_t)sizeof *header + header->data_size};
    hold(held);
}

void debug_check_not_freed(void *block) {
    ori_header *header = block;
    if (guarding && shared_load(&header->strong_count, ORDER_READ_OUT) == FREED_COUNT) {
        char cause[64];
        snprintf(cause, sizeof cause, "use of the freed object 0x%" PRIxPTR,
                 (uintptr_t)(header + 1));
        ori_platform_fatal(cause, block);
    }
}

#endif
