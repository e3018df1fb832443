/* A release erases its entry from a shared std::map after the unlock. */
#include <map>
#include <mutex>

#define FIELDS                                                                                     \
    std::mutex mutex;                                                                              \
    std::map<int, int> releasing;                                                                  \
    int next_key;
#include "counted.h"

static void announce(object *o) {
    std::unique_lock<std::mutex> guard(o->mutex);
    auto entry = o->releasing.emplace(o->next_key++, 0).first;
#ifndef FIXED
    guard.unlock();
#endif
    o->releasing.erase(entry);
}

void torture_release(void *ref) {
    auto *o = static_cast<object *>(ref);
    announce(o);
    put(o);
}
