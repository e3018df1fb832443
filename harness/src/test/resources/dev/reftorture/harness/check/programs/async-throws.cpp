// A task's exception is not caught.
#include <future>
#include <stdexcept>

int main() {
    auto result = std::async(std::launch::async, []() -> int { throw std::runtime_error("no"); });
    try {
        return result.get();
#ifdef FIXED
    } catch (const std::runtime_error &) {
#else
    } catch (const std::logic_error &) {
#endif
        return 0;
    }
}
