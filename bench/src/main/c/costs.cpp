// Usage: costs [DESIGN LIBRARY]...
// Times counting from native code. Each line is a subject, an operation, whether a second thread
// retains and releases the same object, and the nanoseconds of one round's mean call.
extern "C" {
#include "ori.h"
}
#include "reftorture.h"

#include <atomic>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <dlfcn.h>
#include <memory>
#include <thread>

namespace {

using Clock = std::chrono::steady_clock;

constexpr int ROUNDS = 20;
constexpr int CALLS_PER_READING = 1000;
constexpr auto ROUND_TIME = std::chrono::milliseconds(10);

template <typename Value> void keep(const Value &value) {
    asm volatile("" : : "r"(value) : "memory");
}

template <typename Call> double nanos_per_call(Call call) {
    long calls = 0;
    Clock::time_point start = Clock::now();
    std::chrono::duration<double, std::nano> took;
    do {
        for (int repeat = 0; repeat < CALLS_PER_READING; repeat++) {
            call();
        }
        calls += CALLS_PER_READING;
        took = Clock::now() - start;
    } while (took < ROUND_TIME);
    return took.count() / static_cast<double>(calls);
}

template <typename Call, typename Pair>
void measure(const char *subject, const char *operation, Call call, Pair pair) {
    std::printf("%s\t%s\t0\t%f\n", subject, operation, nanos_per_call(call));
    alignas(64) std::atomic<bool> running{false};
    std::thread rival([&] {
        running = true;
        while (running.load(std::memory_order_relaxed)) {
            pair();
        }
    });
    while (!running) {
        std::this_thread::yield();
    }
    std::printf("%s\t%s\t1\t%f\n", subject, operation, nanos_per_call(call));
    running = false;
    rival.join();
}

template <typename Pair> void measure_pair(const char *subject, Pair pair) {
    measure(subject, "pair", pair, pair);
}

void measure_baselines() {
    alignas(64) static std::atomic<int64_t> count{1};
    measure_pair("bare atomics", [] {
        keep(count.fetch_add(1, std::memory_order_relaxed));
        keep(count.fetch_sub(1, std::memory_order_release));
    });
    // What the test for an immortal count adds, with no call around it.
    measure_pair("bare atomics, each after a load", [] {
        if (count.load(std::memory_order_relaxed) != INT64_MAX) {
            keep(count.fetch_add(1, std::memory_order_relaxed));
        }
        if (count.load(std::memory_order_relaxed) != INT64_MAX) {
            keep(count.fetch_sub(1, std::memory_order_release));
        }
    });
    // libstdc++ counts plainly until a second thread has started, as one has by now.
    std::shared_ptr<int64_t> owner = std::make_shared<int64_t>();
    measure_pair("std::shared_ptr", [&owner] {
        std::shared_ptr<int64_t> copy = owner;
        keep(copy.get());
    });
}

void measure_runtime() {
    void *object = ori_rc_alloc(8, 8);
    auto pair = [object] {
        ori_rc_inc(object);
        ori_rc_dec(object, nullptr);
    };
    measure_pair("c", pair);
    measure(
        "c", "isUnique", [object] { keep(ori_rc_is_unique(object)); }, pair);
    measure(
        "c", "relaxedLoad", [object] { keep(ori_rc_count(object) == 1); }, pair);
    ori_rc_dec(object, nullptr);
}

template <typename Function> Function *find(const char *file, const char *name) {
    void *library = dlopen(file, RTLD_NOW);
    void *function = library == nullptr ? nullptr : dlsym(library, name);
    if (function == nullptr) {
        std::fprintf(stderr, "%s\n", dlerror());
        std::exit(1);
    }
    return reinterpret_cast<Function *>(function);
}

void measure_design(const char *design, const char *file) {
    auto *retain = find<decltype(torture_retain)>(file, "torture_retain");
    auto *release = find<decltype(torture_release)>(file, "torture_release");
    void *object = find<decltype(torture_new)>(file, "torture_new")();
    measure_pair(design, [=] { release(retain(object)); });
    release(object);
}

} // namespace

void torture_destroyed(int64_t *) {}

// Each round takes every subject in turn, so that a slow spell of the machine falls on all alike.
int main(int count, char **arguments) {
    for (int round = 0; round < ROUNDS; round++) {
        measure_baselines();
        measure_runtime();
        for (int index = 1; index + 1 < count; index += 2) {
            measure_design(arguments[index], arguments[index + 1]);
        }
    }
}
