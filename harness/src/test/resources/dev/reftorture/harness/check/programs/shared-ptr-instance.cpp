// Two threads use one shared_ptr, and not a copy each.
#include <cassert>
#include <memory>
#include <thread>

struct Node {
    int value = 1;
};

int main() {
    auto node = std::make_shared<Node>();
#ifdef FIXED
    auto work = [node]() mutable {
#else
    auto work = [&node] {
#endif
        auto copy = node;
        assert(!copy || copy->value == 1);
    };
    std::thread thread(std::move(work));
    node.reset();
    thread.join();
}
