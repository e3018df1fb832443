/* Objects in a fixed pool. A reference is a number, and a weak one holds a generation and no count. */
#include "reftorture.h"
#include <stdatomic.h>
#include <string.h>

#ifndef PUSH
#define PUSH memory_order_release
#endif
#ifdef NO_TAG
#define TAG 0
#else
#define TAG 0x100
#endif
#ifdef NO_GENERATION
#define GENERATION 0
#else
#define GENERATION 0x100
#endif

static struct slot {
    atomic_uint state; /* the generation, above the count's byte */
    atomic_uint next_free;
    int64_t payload[TORTURE_PAYLOAD_WORDS];
} slots[8];
static atomic_uint free_list; /* a tag, above the byte of a slot's number */
static atomic_uint used;

static struct slot *slot_of(void *ref) { return &slots[(uintptr_t)ref & 0xff]; }

static unsigned take(void) {
    unsigned head = atomic_load_explicit(&free_list, memory_order_acquire);
    while (head & 0xff) {
        unsigned next = atomic_load_explicit(&slots[head & 0xff].next_free, memory_order_relaxed);
        if (atomic_compare_exchange_strong_explicit(&free_list, &head, (head & ~0xffu) + TAG + next, memory_order_acquire, memory_order_acquire))
            return head & 0xff;
    }
    return atomic_fetch_add_explicit(&used, 1, memory_order_relaxed) + 1;
}

void *torture_new(void) {
    uintptr_t number = take();
#ifndef NOT_CLEARED
    memset(slots[number].payload, 0, sizeof slots[number].payload);
#endif
    return (void *)(number + atomic_fetch_add_explicit(&slots[number].state, 1, memory_order_relaxed));
}

int64_t *torture_payload(void *ref) { return slot_of(ref)->payload; }

void *torture_retain(void *ref) {
    if ((atomic_fetch_add_explicit(&slot_of(ref)->state, 1, memory_order_relaxed) & 0xff) > INT8_MAX) __builtin_abort();
    return ref;
}

void torture_release(void *ref) {
    struct slot *slot = slot_of(ref);
    if ((atomic_fetch_sub_explicit(&slot->state, 1, memory_order_acq_rel) & 0xff) != 1) return;
    torture_destroyed(slot->payload);
    atomic_fetch_add_explicit(&slot->state, GENERATION, memory_order_relaxed);
    unsigned head = atomic_load_explicit(&free_list, memory_order_relaxed);
    do atomic_store_explicit(&slot->next_free, head & 0xff, memory_order_relaxed);
    while (!atomic_compare_exchange_strong_explicit(&free_list, &head, (head & ~0xffu) + TAG + (slot - slots), PUSH, memory_order_relaxed));
}

void *torture_downgrade(void *ref) { return ref; }
void torture_release_weak(void *weak) { (void)weak; }

void *torture_upgrade(void *weak) {
    unsigned seen = atomic_load_explicit(&slot_of(weak)->state, memory_order_relaxed);
    while ((seen & 0xff) != 0 && seen >> 8 == (uintptr_t)weak >> 8)
        if (atomic_compare_exchange_strong_explicit(&slot_of(weak)->state, &seen, seen + 1, memory_order_relaxed, memory_order_relaxed))
            return weak;
    return NULL;
}
