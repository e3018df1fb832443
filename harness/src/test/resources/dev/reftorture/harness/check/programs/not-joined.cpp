// A thread object ends while it can still be joined.
#include <thread>

int main() {
    std::thread thread([] {});
#ifdef FIXED
    thread.join();
#endif
}
