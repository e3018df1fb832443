/* The platform under stress, where a broken variant must yield an outcome and not a dead process.
 * A freed block is poisoned and stays mapped until CAPACITY later frees have pushed it out. */
#include "header.h"
#include "ledger.h"
#include "platform.h"

#include <stdio.h>
#include <stdlib.h>

/* Twelve blocks for each state that jcstress keeps alive at once. */
enum { CAPACITY = 1 << 17, BLOCK_ALIGN = 32 };

/* Actors that shared one ring would spend half of their time on its cache lines. */
enum { RINGS = 4 };

typedef struct {
    _Atomic uint64_t next_slot;
    _Atomic(void *) held[CAPACITY];
} ring;

static ring rings[RINGS];

static ring *own_ring(void) {
    static atomic_uint threads;
    static _Thread_local ring *own;
    if (own == NULL) {
        own = &rings[atomic_fetch_add_explicit(&threads, 1, memory_order_relaxed) % RINGS];
    }
    return own;
}

/* What malloc returned is kept in the word before the ledger. */
static void **allocation_of(void *block) {
    return (void **)((char *)block - LEDGER_BYTES) - 1;
}

void *ori_platform_allocate(size_t bytes, size_t align) {
    (void)align;
    char *allocation = malloc(BLOCK_ALIGN + LEDGER_BYTES + bytes);
    if (allocation == NULL) {
        return NULL;
    }
    char *block = allocation + BLOCK_ALIGN - (uintptr_t)allocation % BLOCK_ALIGN + LEDGER_BYTES;
    *allocation_of(block) = allocation;
    for (int entry = 0; entry < LEDGER_ENTRIES; entry++) {
        atomic_init(&ledger_of(block)[entry], entry == LEDGER_GUARDED_BYTES ? (int64_t)bytes : 0);
    }
    return block;
}

/* Spares elem_dec_fn and elem_count: a second destroyer would jump to the one and loop by the
 * other. */
static void poison(void *block) {
    _Atomic int64_t *words = block;
    size_t bytes =
        (size_t)atomic_load_explicit(&ledger_of(block)[LEDGER_GUARDED_BYTES], memory_order_relaxed);
    for (size_t at = offsetof(ori_header, strong_count); at < bytes; at += sizeof *words) {
        atomic_store_explicit(&words[at / sizeof *words], KIT_POISON, memory_order_relaxed);
    }
}

void ori_platform_free(void *block) {
    if (tally(block, LEDGER_FREES, 1) != 0) {
        return;
    }
    poison(block);
    ring *own = own_ring();
    uint64_t slot = atomic_fetch_add_explicit(&own->next_slot, 1, memory_order_relaxed) % CAPACITY;
    void *oldest = atomic_exchange_explicit(&own->held[slot], block, memory_order_acq_rel);
    if (oldest != NULL) {
        free(*allocation_of(oldest));
    }
}

void ori_platform_fatal(const char *cause, void *block) {
    if (block == NULL) {
        /* No sample can carry this error, and it must not go unseen. */
        fprintf(stderr, "ori: fatal: %s\n", cause);
        abort();
    }
    tally(block, LEDGER_FATALS, 1);
}
