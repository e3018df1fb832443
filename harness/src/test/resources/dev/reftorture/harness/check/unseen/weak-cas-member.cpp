/* A retain takes compare_exchange_weak to have succeeded if the expected value is unchanged. */
#include <atomic>

#define FIELDS std::atomic<long> references{1};
#define OWN_RETAIN
#include "counted.h"

void *torture_retain(void *ref) {
    auto &references = static_cast<object *>(ref)->references;
    long seen = references.load();
#ifdef FIXED
    while (!references.compare_exchange_weak(seen, seen + 1)) {
    }
#else
    long before;
    do {
        before = seen;
        references.compare_exchange_weak(seen, before + 1);
    } while (seen != before);
#endif
    return ref;
}

void torture_release(void *ref) {
    auto *o = static_cast<object *>(ref);
    if (--o->references == 0)
        destroy(o);
}
