// nanobind's intrusive_counter, while no Python object owns it.
//
//     reftorture check examples/nanobind/ref.cpp -- -I NANOBIND/include
#include "reftorture.h"

#include <nanobind/intrusive/counter.h>
#include <nanobind/intrusive/counter.inl>

struct Object : nanobind::intrusive_base {
    int64_t payload[TORTURE_PAYLOAD_WORDS] = {};

    ~Object() override {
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
    nanobind::inc_ref(static_cast<Object *>(ref));
    return ref;
}

void torture_release(void *ref) {
    nanobind::dec_ref(static_cast<Object *>(ref));
}
