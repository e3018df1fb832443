// libstdc++'s atomic<shared_ptr> as a slot.
//
//     reftorture check examples/atomic-shared-ptr/ref.cpp -- -std=c++20
#include "reftorture.h"

#include <atomic>
#include <memory>

struct Object {
    int64_t payload[TORTURE_PAYLOAD_WORDS] = {};
    ~Object() {
        torture_destroyed(payload);
    }
};

using Ref = std::shared_ptr<Object>;
using Slot = std::atomic<Ref>;

static Ref take(void *ref) {
    std::unique_ptr<Ref> handle(static_cast<Ref *>(ref));
    return handle ? std::move(*handle) : nullptr;
}

void *torture_new() {
    return new Ref(std::make_shared<Object>());
}
void *torture_retain(void *ref) {
    return new Ref(*static_cast<Ref *>(ref));
}
void torture_release(void *ref) {
    take(ref);
}
int64_t *torture_payload(void *ref) {
    return (*static_cast<Ref *>(ref))->payload;
}

void *torture_slot_new(void *ref) {
    return new Slot(take(ref));
}
void torture_slot_store(void *slot, void *ref) {
    static_cast<Slot *>(slot)->store(take(ref));
}
void torture_slot_free(void *slot) {
    delete static_cast<Slot *>(slot);
}

void *torture_slot_load(void *slot) {
    Ref ref = static_cast<Slot *>(slot)->load();
    return ref ? new Ref(std::move(ref)) : nullptr;
}
