// A virtual destructor, and a registry of live objects in a container under a mutex.
#include "reftorture.h"
#include <algorithm>
#include <atomic>
#include <mutex>
#include <vector>

#ifndef DECREMENT
#define DECREMENT std::memory_order_acq_rel
#endif

class Counted {
    mutable std::atomic<unsigned> count{1};
    static inline std::mutex mutex;
    static std::vector<const Counted *> &registry() {
        static std::vector<const Counted *> all;
        return all;
    }

  public:
    Counted() {
        std::lock_guard<std::mutex> guard(mutex);
        registry().push_back(this);
    }
    virtual ~Counted() {
#ifndef LEAVES_WITHOUT_LOCK
        std::lock_guard<std::mutex> guard(mutex);
#endif
        registry().erase(std::find(registry().begin(), registry().end(), this));
    }
    void retain() const { ++count; }
    void release() const {
        if (count.fetch_sub(1, DECREMENT) == 1) delete this;
    }
};

struct Object : Counted {
    alignas(32) int64_t payload[TORTURE_PAYLOAD_WORDS] = {};
    ~Object() override { torture_destroyed(payload); }
};

void *torture_new() { return new Object; }
int64_t *torture_payload(void *ref) { return static_cast<Object *>(ref)->payload; }
void *torture_retain(void *ref) { return static_cast<Object *>(ref)->retain(), ref; }
void torture_release(void *ref) { static_cast<Object *>(ref)->release(); }
