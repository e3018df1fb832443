/* The halves of a 16-byte atomic are always equal, but a reader takes them from two loads. */
#define FIELDS unsigned __int128 pair;
#include "counted.h"

#ifdef __clang__
#pragma clang diagnostic ignored "-Watomic-alignment"
#endif

void torture_release(void *ref) {
    struct object *o = ref;
    unsigned __int128 seen = __atomic_load_n(&o->pair, __ATOMIC_SEQ_CST);
    uint64_t low = seen;
#ifndef FIXED
    seen = __atomic_load_n(&o->pair, __ATOMIC_SEQ_CST);
#endif
    assert(low == seen >> 64);
    __atomic_fetch_add(&o->pair, (unsigned __int128)1 << 64 | 1, __ATOMIC_SEQ_CST);
    put(o);
}
