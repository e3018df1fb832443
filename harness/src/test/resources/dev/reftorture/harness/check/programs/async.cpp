// A result is used before its future is waited for.
#include <cassert>
#include <future>

static int total;

int main() {
    std::future<int> result = std::async(std::launch::async, [] { return total = 3; });
#ifdef FIXED
    int seen = result.get();
#else
    int seen = total;
    seen += result.get();
#endif
    assert(seen >= 3);
}
