/* Every release appends to the object's std::list, with no lock. */
#include <iterator>
#include <list>
#include <mutex>

#define FIELDS                                                                                     \
    std::mutex mutex;                                                                              \
    std::list<int> log;
#include "counted.h"

static void record(object *o) {
#ifdef FIXED
    std::lock_guard<std::mutex> guard(o->mutex);
#endif
    o->log.push_back(1);
}

void torture_release(void *ref) {
    auto *o = static_cast<object *>(ref);
    record(o);
    if (!drop(o))
        return;
    assert(std::distance(o->log.begin(), o->log.end()) == long(o->log.size()));
    destroy(o);
}
