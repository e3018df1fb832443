/* Correct code that throws, rethrows and casts, and releases its reference during unwinding. */
#include <cstring>
#include <exception>
#include <stdexcept>
#include <string>
#include <typeinfo>

#include "counted.h"

struct closed : std::runtime_error {
    using std::runtime_error::runtime_error;
};

struct releaser {
    object *held;
    ~releaser() {
        put(held);
    }
};

void torture_release(void *ref) {
    std::exception_ptr saved;
    try {
        releaser guard{static_cast<object *>(ref)};
        keep(std::stoi("not a number"));
        abort();
    } catch (const std::invalid_argument &) {
        try {
            throw closed("closed " + std::to_string(7));
        } catch (...) {
            saved = std::current_exception();
        }
    }
    try {
        std::rethrow_exception(saved);
    } catch (const std::exception &e) {
        assert(std::strcmp(e.what(), "closed 7") == 0 && typeid(e) == typeid(closed));
        assert(dynamic_cast<const std::runtime_error *>(&e));
        assert(!dynamic_cast<const std::logic_error *>(&e));
    }
}
