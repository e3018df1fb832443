// The order that is too weak is inside use_count(), where the user cannot change it.
#include <atomic>
#include <memory>
#include <thread>

int main() {
    auto shared = std::make_shared<int>(0);
    std::thread other([copy = shared]() mutable {
        *copy = 1;
        copy.reset();
    });
    if (shared.use_count() == 1) {
#ifdef FIXED
        std::atomic_thread_fence(std::memory_order_acquire);
#endif
        *shared = 2;
    }
    other.join();
}
