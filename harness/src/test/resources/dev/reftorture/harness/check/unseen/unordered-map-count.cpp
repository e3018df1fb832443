/* Counts live in a std::unordered_map. A release reads its entry again after the unlock. */
#include <mutex>
#include <unordered_map>

#define FIELDS long id;
#define SET_UP
#define OWN_RETAIN
#include "counted.h"

static std::mutex mutex;
static std::unordered_map<long, long> counts;
static long next_id;

static void set_up(object *o) {
    std::lock_guard<std::mutex> guard(mutex);
    o->id = next_id++;
    counts[o->id] = 1;
}

void *torture_retain(void *ref) {
    std::lock_guard<std::mutex> guard(mutex);
    counts.at(static_cast<object *>(ref)->id)++;
    return ref;
}

void torture_release(void *ref) {
    auto *o = static_cast<object *>(ref);
    std::unique_lock<std::mutex> guard(mutex);
    long &count = counts.at(o->id);
    count--;
#ifndef FIXED
    guard.unlock();
    guard.lock();
#endif
    if (count != 0)
        return;
    counts.erase(o->id);
    destroy(o);
}
