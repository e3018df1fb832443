// A thread arrives at the barrier and does not wait.
#include <barrier>
#include <cassert>
#include <thread>

static int slots[2];

int main() {
    std::barrier meeting(2);
    auto work = [&](int own) {
        slots[own] = 1;
#ifdef FIXED
        meeting.arrive_and_wait();
#else
        (void)meeting.arrive();
#endif
        assert(slots[1 - own] == 1);
    };
    std::jthread other(work, 1);
    work(0);
}
