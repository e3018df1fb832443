#include <mutex>

thread_local long exported = 10;
static thread_local long first = 20, second = 30;

extern "C" long increment() { return ++exported + ++first + ++second; }

// The arguments are still in their registers while the thread-local is found.
extern "C" long weigh(long a, long b, long c, long d, long e, long f) {
    return exported + a + 2 * b + 3 * c + 4 * d + 5 * e + 6 * f;
}

extern "C" long once() {
    static std::once_flag flag;
    static long runs;
    std::call_once(flag, [] { runs++; });
    return runs;
}
