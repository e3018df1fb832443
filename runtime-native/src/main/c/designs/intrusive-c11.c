/*
 * An intrusive count on C11 atomics. A struct embeds the count beside the function that frees it,
 * so one retain and one release serve every type. Here the type is a list whose tails are shared.
 */
#include "reftorture.h"

#include <stdatomic.h>
#include <stddef.h>
#include <stdlib.h>

#define container_of(pointer, type, member) ((type *)((char *)(pointer)-offsetof(type, member)))

struct counted {
    atomic_int count;
    void (*dispose)(struct counted *);
};

static void counted_retain(struct counted *counted) {
    /* The caller's reference keeps the object alive, so there is nothing to order. */
    atomic_fetch_add_explicit(&counted->count, 1, memory_order_relaxed);
}

static void counted_release(struct counted *counted) {
    /* Each owner publishes its accesses, and the last one takes them all in. */
    if (atomic_fetch_sub_explicit(&counted->count, 1, memory_order_release) == 1) {
        atomic_thread_fence(memory_order_acquire);
        counted->dispose(counted);
    }
}

struct node {
    int64_t payload[TORTURE_PAYLOAD_WORDS];
    struct node *tail;
    struct counted counted;
};

static void dispose_node(struct counted *counted) {
    struct node *node = container_of(counted, struct node, counted);
    torture_destroyed(node->payload);
    torture_link(node, NULL);
    free(node);
}

void *torture_new(void) {
    struct node *node = calloc(1, sizeof *node);
    atomic_init(&node->counted.count, 1);
    node->counted.dispose = dispose_node;
    return node;
}

int64_t *torture_payload(void *ref) {
    return ((struct node *)ref)->payload;
}

void *torture_retain(void *ref) {
    counted_retain(&((struct node *)ref)->counted);
    return ref;
}

void torture_release(void *ref) {
    counted_release(&((struct node *)ref)->counted);
}

/* A push is a new node and this. */
void torture_link(void *ref, void *target) {
    struct node *node = ref;
    struct node *old = node->tail;
    node->tail = target;
    if (old) {
        counted_release(&old->counted);
    }
}

/* A pop is this and a release of the head, which may take the head's own reference with it. */
void *torture_follow(void *ref) {
    struct node *tail = ((struct node *)ref)->tail;
    return tail ? torture_retain(tail) : NULL;
}
