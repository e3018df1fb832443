// A relaxed store follows the release, which from C++20 on ends its release sequence.
#include <atomic>
#include <cassert>
#include <thread>

static int data;
static std::atomic<int> flag;

int main() {
    std::thread writer([] {
        data = 1;
        flag.store(1, std::memory_order_release);
#ifdef FIXED
        flag.store(2, std::memory_order_release);
#else
        flag.store(2, std::memory_order_relaxed);
#endif
    });
    if (flag.load(std::memory_order_acquire) == 2) {
        assert(data == 1);
    }
    writer.join();
}
