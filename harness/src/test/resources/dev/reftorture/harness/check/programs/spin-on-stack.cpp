// A flag on main's stack publishes a value with too weak an order.
#include <atomic>
#include <cassert>
#include <thread>

int main() {
    std::atomic<bool> ready{false};
    int value = 0;
    std::thread producer([&] {
        value = 42;
#ifdef FIXED
        ready.store(true, std::memory_order_release);
#else
        ready.store(true, std::memory_order_relaxed);
#endif
    });
    while (!ready.load(std::memory_order_acquire)) {
        std::this_thread::yield();
    }
    assert(value == 42);
    producer.join();
}
