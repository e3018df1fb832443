/* The tallies that a test build keeps in front of each block. They outlive it. See Ledger.java. */
#ifndef KIT_LEDGER_H
#define KIT_LEDGER_H

#include <stdatomic.h>
#include <stdint.h>

#define KIT_POISON ((int64_t)UINT64_C(0xDEADDEADDEADDEAD))

typedef enum {
    LEDGER_FREES,
    LEDGER_FATALS,
    LEDGER_GUARDED_BYTES,
    LEDGER_DESTROYED_BY_A,
    LEDGER_DESTROYED_BY_B,
    LEDGER_SEEN,
    LEDGER_CLEANED_BY_A,
    LEDGER_CLEANED_BY_B,
    LEDGER_ENTRIES
} ledger_entry;

enum { LEDGER_BYTES = LEDGER_ENTRIES * sizeof(int64_t) };

static inline _Atomic int64_t *ledger_of(void *block) {
    return (_Atomic int64_t *)block - LEDGER_ENTRIES;
}

/* Relaxed, so that keeping the books lends the runtime no ordering. Returns the tally before. */
static inline int64_t tally(void *block, ledger_entry entry, int64_t amount) {
    return atomic_fetch_add_explicit(&ledger_of(block)[entry], amount, memory_order_relaxed);
}

#endif
