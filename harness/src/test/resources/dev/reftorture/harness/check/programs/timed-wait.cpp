// A timed wait is taken never to time out.
#include <cassert>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <thread>

int main() {
    std::mutex mutex;
    std::condition_variable changed;
    bool ready = false;
    std::thread thread([&] {
        std::lock_guard<std::mutex> guard(mutex);
        ready = true;
        changed.notify_all();
    });
    {
        std::unique_lock<std::mutex> lock(mutex);
#ifdef FIXED
        changed.wait(lock, [&] { return ready; });
#else
        changed.wait_for(lock, std::chrono::seconds(5), [&] { return ready; });
#endif
        assert(ready);
    }
    thread.join();
}
