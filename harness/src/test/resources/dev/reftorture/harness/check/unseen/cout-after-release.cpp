/* std::cout prints the name of an object whose reference is gone. */
#include <iostream>
#include <mutex>

#define FIELDS char name[8] = "widget";
#include "counted.h"

static std::mutex mutex;

static void trace(const char *name) {
    std::lock_guard<std::mutex> guard(mutex);
    std::cout << "released " << name << std::endl;
}

void torture_release(void *ref) {
    auto *o = static_cast<object *>(ref);
#ifdef FIXED
    trace(o->name);
    put(o);
#else
    if (!put(o))
        trace(o->name);
#endif
}
