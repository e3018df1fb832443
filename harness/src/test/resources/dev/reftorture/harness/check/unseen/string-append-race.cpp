/* Every release appends to the object's std::string, with no lock. */
#include <mutex>
#include <string>

#define FIELDS                                                                                     \
    std::mutex mutex;                                                                              \
    std::string log;
#include "counted.h"

static void record(object *o) {
#ifdef FIXED
    std::lock_guard<std::mutex> guard(o->mutex);
#endif
    o->log.append("released;");
}

void torture_release(void *ref) {
    auto *o = static_cast<object *>(ref);
    record(o);
    put(o);
}
