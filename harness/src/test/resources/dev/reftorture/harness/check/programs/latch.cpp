// The latch opens after one worker of two.
#include <cassert>
#include <latch>
#include <thread>

static int results[2];

int main() {
#ifdef FIXED
    std::latch done(2);
#else
    std::latch done(1);
#endif
    auto work = [&](int own) {
        results[own] = 1;
        done.count_down();
    };
    std::jthread one(work, 0), other(work, 1);
    done.wait();
    assert(results[0] + results[1] == 2);
}
