// A value is written after the promise that announces it.
#include <cassert>
#include <future>
#include <thread>

int main() {
    std::promise<void> promise;
    int value = 0;
    std::thread thread([&] {
#ifdef FIXED
        value = 1;
#endif
        promise.set_value();
#ifndef FIXED
        value = 1;
#endif
    });
    promise.get_future().wait();
    assert(value == 1);
    thread.join();
}
