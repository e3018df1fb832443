/* The prebuilt half of library-vtable.cpp. */
#include "listener.h"

namespace {
struct echo : listener {
    long released(const long &id) const override {
        return id;
    }
};
const echo instance;
} // namespace

const listener &default_listener() {
    return instance;
}
