/* A std::ostringstream formats the name of an object whose reference is gone. */
#include <sstream>
#include <string>

#define FIELDS std::string name = "a name too long to be stored inline";
#include "counted.h"

static void describe(const std::string &name) {
    std::ostringstream out;
    out << "released " << name << ' ' << 1.5;
    keep(out.str().size());
}

void torture_release(void *ref) {
    auto *o = static_cast<object *>(ref);
#ifdef FIXED
    describe(o->name);
    put(o);
#else
    if (!put(o))
        describe(o->name);
#endif
}
