// A detached thread uses a global that main's return destroys.
#include <cassert>
#include <thread>
#include <vector>

static std::vector<int> table{1, 2};

int main() {
    std::thread thread([] { assert(table[1] == 2); });
#ifdef FIXED
    thread.join();
#else
    thread.detach();
#endif
}
