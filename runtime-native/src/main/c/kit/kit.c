/* What scenarios need on the C side. A critical downcall cannot call back into Java, so the
 * destructors are C functions. TwinKit.java is the same for the twin. */
#include "header.h"
#include "ledger.h"

enum { PAYLOAD_WORDS = 4 };

/* The tag is the buffer's address plus the element's index. */
typedef struct {
    int64_t tag;
    int64_t value;
} element;

static void destroy(int64_t *payload, ledger_entry by) {
    int64_t sum = 0;
    for (int word = 0; word < PAYLOAD_WORDS; word++) {
        sum += payload[word];
    }
    tally(header_of(payload), LEDGER_SEEN, sum);
    tally(header_of(payload), by, 1);
}

/* Each element has a decimal digit of its own in the tally: 111 is three elements, once each. */
static void clean(element *cleaned, ledger_entry by) {
    int64_t tag = cleaned->tag;
    if (tag == KIT_POISON) {
        return; /* Another thread has freed the buffer. This one's free will be tallied too. */
    }
    int64_t digit = 1;
    for (int64_t index = tag & 7; index > 0; index--) {
        digit *= 10;
    }
    ori_header *header = header_of((void *)(intptr_t)(tag & ~INT64_C(7)));
    tally(header, LEDGER_SEEN, cleaned->value);
    tally(header, by, digit);
}

void kit_destroy_a(void *object) {
    destroy(object, LEDGER_DESTROYED_BY_A);
}

void kit_destroy_b(void *object) {
    destroy(object, LEDGER_DESTROYED_BY_B);
}

void kit_clean_a(void *cleaned) {
    clean(cleaned, LEDGER_CLEANED_BY_A);
}

void kit_clean_b(void *cleaned) {
    clean(cleaned, LEDGER_CLEANED_BY_B);
}

/* Null for a slot in a block that a broken variant has already freed. */
static void *object_in(void *slot) {
    int64_t word = *(int64_t *)slot;
    return word == KIT_POISON ? NULL : (void *)(intptr_t)word;
}

void kit_retain_slot(void *slot) {
    ori_rc_inc(object_in(slot));
}

void kit_release_slot(void *slot) {
    ori_rc_dec(object_in(slot), kit_destroy_a);
}

void kit_destroy_link(void *link) {
    tally(header_of(link), LEDGER_DESTROYED_BY_A, 1);
    ori_rc_dec(object_in(link), kit_destroy_link);
}

int64_t kit_load_relaxed(_Atomic int64_t *word) {
    return atomic_load_explicit(word, memory_order_relaxed);
}

void kit_store_relaxed(_Atomic int64_t *word, int64_t value) {
    atomic_store_explicit(word, value, memory_order_relaxed);
}
