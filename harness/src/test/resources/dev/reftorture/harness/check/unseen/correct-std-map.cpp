/* Correct: a std::map of counts under a std::mutex. */
#include "reftorture.h"
#include <map>
#include <mutex>
struct O {
    int64_t p[4]{};
};
static std::mutex m;
static std::map<void *, long> t;
void *torture_new() {
    auto *o = new O;
    std::lock_guard<std::mutex> g(m);
    t[o] = 1;
    return o;
}
int64_t *torture_payload(void *r) {
    return static_cast<O *>(r)->p;
}
void *torture_retain(void *r) {
    std::lock_guard<std::mutex> g(m);
    t[r]++;
    return r;
}
void torture_release(void *r) {
    {
        std::lock_guard<std::mutex> g(m);
        if (--t[r])
            return;
        t.erase(r);
    }
    torture_destroyed(torture_payload(r));
    delete static_cast<O *>(r);
}
