#include <atomic>
#include <memory>
#include <mutex>
#include <stdexcept>

static std::atomic<long> *made_early = new std::atomic<long>(41);
extern "C" long constructed() { return made_early->fetch_add(1, std::memory_order_acq_rel) + 1; }

extern "C" void share() {
    auto first = std::make_shared<long>(1);
    auto second = first;
}

extern "C" long caught(long value) {
    try {
        std::shared_ptr<long> revived{std::weak_ptr<long>{}};
    } catch (const std::bad_weak_ptr &) {
        return value;
    }
    return 0;
}

extern "C" long once() {
    static std::once_flag flag;
    static long runs;
    std::call_once(flag, [] { runs++; });
    return runs;
}

long ended;
struct Ending { ~Ending() { ended++; } long used; };
extern "C" void use_local() { static thread_local Ending ending; ending.used = 1; }
