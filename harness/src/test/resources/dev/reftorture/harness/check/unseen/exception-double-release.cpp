/* A guard releases during unwinding, and the handler releases again. */
#include <stdexcept>
#include <vector>

#include "counted.h"

struct releaser {
    object *held;
    ~releaser() {
        put(held);
    }
};

void torture_release(void *ref) {
    auto *o = static_cast<object *>(ref);
    try {
        releaser guard{o};
        keep(std::vector<int>().at(0));
    } catch (const std::out_of_range &) {
#ifndef FIXED
        put(o);
#endif
    }
}
