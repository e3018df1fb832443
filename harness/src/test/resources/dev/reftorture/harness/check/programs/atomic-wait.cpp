// Nobody wakes the waiter.
#include <atomic>
#include <thread>

static std::atomic<int> state;

int main() {
    std::thread thread([] {
        state.store(1);
#ifdef FIXED
        state.notify_one();
#endif
    });
    state.wait(0);
    thread.join();
}
