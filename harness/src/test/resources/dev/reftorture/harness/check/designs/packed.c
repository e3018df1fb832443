/* Two 16-bit counts that are updated apart and read together, with an immortal value. */
#include "reftorture.h"
#include <stdlib.h>
#include <string.h>

#define IMMORTAL 0xffff
#define BOTH_ONE 0x10001
#ifndef FAST_PATH
#define FAST_PATH __ATOMIC_ACQUIRE
#endif

struct object {
    union {
        uint32_t both;
        struct { uint16_t strong, weak; };
    };
    int64_t payload[TORTURE_PAYLOAD_WORDS];
};

void *torture_new(void) {
    struct object *o = aligned_alloc(64, 64);
    memset(o, 0, sizeof *o);
    o->both = BOTH_ONE;
    return o;
}

int64_t *torture_payload(void *ref) { return ((struct object *)ref)->payload; }

static bool is_immortal(struct object *o) { return __atomic_load_n(&o->strong, __ATOMIC_RELAXED) == IMMORTAL; }

void torture_make_immortal(void *ref) { ((struct object *)ref)->strong = IMMORTAL; }

void *torture_retain(void *ref) {
    struct object *o = ref;
    if (!is_immortal(o) && __atomic_fetch_add(&o->strong, 1, __ATOMIC_RELAXED) == INT16_MAX) abort();
    return o;
}

void torture_release(void *ref) {
    struct object *o = ref;
    if (is_immortal(o)) return;
    if (torture_is_unique(o)) {
        torture_destroyed(o->payload);
        free(o);
    } else if (__atomic_sub_fetch(&o->strong, 1, __ATOMIC_ACQ_REL) == 0) {
        torture_destroyed(o->payload);
        torture_release_weak(o);
    }
}

bool torture_is_unique(void *ref) { return __atomic_load_n(&((struct object *)ref)->both, FAST_PATH) == BOTH_ONE; }

void *torture_downgrade(void *ref) {
    if (__atomic_fetch_add(&((struct object *)ref)->weak, 1, __ATOMIC_RELAXED) > INT16_MAX) abort();
    return ref;
}

void *torture_upgrade(void *weak) {
    struct object *o = weak;
#ifndef UPGRADE_FORGETS_IMMORTAL
    if (is_immortal(o)) return o;
#endif
    uint16_t seen = __atomic_load_n(&o->strong, __ATOMIC_RELAXED);
    while (seen != 0)
        if (__atomic_compare_exchange_n(&o->strong, &seen, seen + 1, false, __ATOMIC_RELAXED, __ATOMIC_RELAXED)) return o;
    return NULL;
}

void torture_release_weak(void *weak) {
    if (__atomic_sub_fetch(&((struct object *)weak)->weak, 1, __ATOMIC_ACQ_REL) == 0) free(weak);
}
