/* Words that threads share. With ORI_SINGLE_THREADED they are plain, and there is no fence. */
#ifndef ORI_SHARED_H
#define ORI_SHARED_H

#include <stdatomic.h>

#ifndef ORI_SINGLE_THREADED

#define SHARED(type) _Atomic(type)
#define shared_init atomic_init
#define shared_load atomic_load_explicit
#define shared_store atomic_store_explicit
#define shared_fetch_add atomic_fetch_add_explicit
#define shared_fetch_sub atomic_fetch_sub_explicit
#define shared_compare_exchange atomic_compare_exchange_strong_explicit
#define shared_fence atomic_thread_fence

#else

#define SHARED(type) type
#define shared_init(word, value) (void)(*(word) = (value))
#define shared_load(word, order) (*(word))
#define shared_store(word, value, order) (void)(*(word) = (value))
#define shared_fetch_add(word, amount, order) plain_fetch_add(word, amount)
#define shared_fetch_sub(word, amount, order) plain_fetch_add(word, -(amount))
#define shared_compare_exchange(word, expected, desired, success, failure)                         \
    (void)(*(word) == *(expected) ? (*(word) = (desired)) : (*(expected) = *(word)))
#define shared_fence(order) (void)0

#include <stdint.h>

/* Wraps, as the atomic one does. */
static inline int64_t plain_fetch_add(int64_t *word, int64_t amount) {
    int64_t before = *word;
    *word = (int64_t)((uint64_t)before + (uint64_t)amount);
    return before;
}

#endif

#endif
