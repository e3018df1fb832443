// An adapter between your reference count and reftorture. It passes as it stands.
// Put your own pointer types in place of Strong and Weak, then run:
//
//     reftorture check ref.cpp your_sources.cpp -- -Iyour/include -std=c++20
//
// reftorture supplies the header, which gives these functions C linkage.
#include "reftorture.h"

#include <memory>

namespace {
struct Object {
    int64_t payload[TORTURE_PAYLOAD_WORDS] = {};
    ~Object() {
        torture_destroyed(payload);
    }
};

// A reference is any non-null pointer. Here it points to a smart pointer on the heap.
using Strong = std::shared_ptr<Object>;
using Weak = std::weak_ptr<Object>;
} // namespace

void *torture_new() {
    return new Strong(std::make_shared<Object>());
}

int64_t *torture_payload(void *ref) {
    return (*static_cast<Strong *>(ref))->payload;
}

// Several threads may borrow one reference at once.
void *torture_retain(void *ref) {
    return new Strong(*static_cast<Strong *>(ref));
}

void torture_release(void *ref) {
    delete static_cast<Strong *>(ref);
}

// The rest is optional, and each function turns on the scenarios that need it. reftorture.h also
// has torture_is_unique, torture_make_immortal and torture_quiesce.
void *torture_downgrade(void *ref) {
    return new Weak(*static_cast<Strong *>(ref));
}

void *torture_upgrade(void *weak) {
    Strong strong = static_cast<Weak *>(weak)->lock();
    return strong ? new Strong(std::move(strong)) : nullptr;
}

void torture_release_weak(void *weak) {
    delete static_cast<Weak *>(weak);
}
