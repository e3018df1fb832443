// A variable is destroyed before the thread that uses it is joined.
#include <cassert>
#include <thread>
#include <vector>

int main() {
#ifndef FIXED
    std::jthread early;
#endif
    std::vector<int> values{1};
#ifdef FIXED
    std::jthread early;
#endif
    early = std::jthread([&](std::stop_token stop) {
        while (!stop.stop_requested()) {
        }
        assert(values[0] == 1);
    });
}
