// Boost's intrusive_ref_counter, which the explorer sees whole because it is all in headers.
//
//     reftorture check examples/boost/ref.cpp
//     reftorture check examples/boost/ref.cpp -- -DCOUNTER=boost::thread_unsafe_counter
#include "reftorture.h"

#include <boost/smart_ptr/intrusive_ref_counter.hpp>

#ifndef COUNTER
#define COUNTER boost::thread_safe_counter
#endif

struct Object : boost::intrusive_ref_counter<Object, COUNTER> {
    int64_t payload[TORTURE_PAYLOAD_WORDS] = {};
    ~Object() {
        torture_destroyed(payload);
    }
};

void *torture_new() {
    return torture_retain(new Object);
}

int64_t *torture_payload(void *ref) {
    return static_cast<Object *>(ref)->payload;
}

void *torture_retain(void *ref) {
    intrusive_ptr_add_ref(static_cast<Object *>(ref));
    return ref;
}

void torture_release(void *ref) {
    intrusive_ptr_release(static_cast<Object *>(ref));
}

bool torture_is_unique(void *ref) {
    return static_cast<Object *>(ref)->use_count() == 1;
}
