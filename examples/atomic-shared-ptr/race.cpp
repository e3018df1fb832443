// A load beside a store. libstdc++ 12 unlocks after a load with no release, so the store's thread
// can miss the load's increment, and destroy the object.
#include <atomic>
#include <cassert>
#include <memory>
#include <thread>

static std::atomic<std::shared_ptr<int>> slot{std::make_shared<int>(7)};

int main() {
    std::thread reader([] {
        std::shared_ptr<int> value = slot.load();
        assert(!value || *value == 7);
    });
    slot.store(nullptr);
    reader.join();
}
