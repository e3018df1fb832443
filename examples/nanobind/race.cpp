// What ref.cpp finds, with no adapter: the destructor may miss another owner's write.
#include <cassert>
#include <nanobind/intrusive/counter.h>
#include <nanobind/intrusive/counter.inl>
#include <thread>

struct Object : nanobind::intrusive_base {
    bool written[2] = {};

    ~Object() override {
        assert(written[0] && written[1]);
    }
};

static void own(Object *object, int mine) {
    object->written[mine] = true;
    nanobind::dec_ref(object);
}

int main() {
    auto *object = new Object;
    nanobind::inc_ref(object);
    nanobind::inc_ref(object);
    std::thread other(own, object, 1);
    own(object, 0);
    other.join();
}
