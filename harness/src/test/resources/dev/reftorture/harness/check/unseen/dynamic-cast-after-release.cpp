/* dynamic_cast reads the vtable pointer of an object whose reference is gone. */
struct shape {
    virtual ~shape() = default;
};
struct circle : shape {};
#define FIELDS circle outline;
#include "counted.h"

__attribute__((noinline)) bool is_circle(shape *s) {
    return dynamic_cast<circle *>(s);
}

void torture_release(void *ref) {
    auto *o = static_cast<object *>(ref);
#ifdef FIXED
    keep(is_circle(&o->outline));
    put(o);
#else
    if (!put(o))
        keep(is_circle(&o->outline));
#endif
}
