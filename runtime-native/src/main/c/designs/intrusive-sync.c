/*
 * An intrusive count on GCC's __sync builtins, for code older than C11. Each builtin is a full
 * barrier, so there is no order to choose. The count serves any struct that embeds it.
 */
#include "reftorture.h"

#include <stddef.h>
#include <stdlib.h>

#define container_of(pointer, type, member) ((type *)((char *)(pointer)-offsetof(type, member)))

struct anchor {
    int holders;
    void (*on_last)(struct anchor *);
};

static void hold(struct anchor *anchor) {
    __sync_fetch_and_add(&anchor->holders, 1);
}

static void let_go(struct anchor *anchor) {
    if (__sync_fetch_and_sub(&anchor->holders, 1) == 1) {
        anchor->on_last(anchor);
    }
}

/* A list cell. Several lists may share its rest. */
struct cell {
    struct cell *rest;
    struct anchor anchor;
    int64_t payload[TORTURE_PAYLOAD_WORDS];
};

static void free_cell(struct anchor *anchor) {
    struct cell *cell = container_of(anchor, struct cell, anchor);
    struct cell *rest = cell->rest;
    torture_destroyed(cell->payload);
    free(cell);
    if (rest) {
        let_go(&rest->anchor);
    }
}

void *torture_new(void) {
    struct cell *cell = calloc(1, sizeof *cell);
    cell->anchor = (struct anchor){.holders = 1, .on_last = free_cell};
    return cell;
}

void *torture_retain(void *ref) {
    hold(&((struct cell *)ref)->anchor);
    return ref;
}

void torture_release(void *ref) {
    let_go(&((struct cell *)ref)->anchor);
}

int64_t *torture_payload(void *ref) {
    return ((struct cell *)ref)->payload;
}

/* A pop is this and a release of the head, which may take the head's own reference with it. */
void *torture_follow(void *ref) {
    struct cell *rest = ((struct cell *)ref)->rest;
    return rest ? torture_retain(rest) : NULL;
}

/* A push is a new cell and this. */
void torture_link(void *ref, void *target) {
    struct cell *cell = ref;
    struct cell *replaced = cell->rest;
    cell->rest = target;
    if (replaced) {
        let_go(&replaced->anchor);
    }
}
