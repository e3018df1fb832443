/* An exception skips the release of a temporary reference. */
#include <stdexcept>

#include "counted.h"

__attribute__((noinline)) static void notify() {
    throw std::runtime_error("no listener");
}

static void notify_holding(object *o) {
    torture_retain(o);
#ifdef FIXED
    struct releaser {
        object *held;
        ~releaser() {
            put(held);
        }
    } guard{o};
    notify();
#else
    notify();
    put(o);
#endif
}

void torture_release(void *ref) {
    auto *o = static_cast<object *>(ref);
    try {
        notify_holding(o);
    } catch (const std::exception &) {
    }
    put(o);
}
