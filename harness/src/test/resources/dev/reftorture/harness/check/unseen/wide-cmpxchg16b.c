/* An inline cmpxchg16b, on a count and a version, lacks its lock prefix. */
struct pair {
    _Alignas(16) long count;
    long version;
};
#define FIELDS struct pair pair;
#define SET_UP
#define OWN_RETAIN
#include "counted.h"

#ifdef FIXED
#define LOCK "lock; "
#else
#define LOCK ""
#endif

static void set_up(struct object *o) {
    o->pair.count = 1;
}

static long add(struct object *o, long n) {
    long count = 1, version = 0; /* a guess, which a failure corrects */
    bool done;
    do
        __asm__ volatile(LOCK "cmpxchg16b %0; setz %1"
                         : "+m"(o->pair), "=q"(done), "+a"(count), "+d"(version)
                         : "b"(count + n), "c"(version + 1)
                         : "memory", "cc");
    while (!done);
    return count + n;
}

void *torture_retain(void *ref) {
    add(ref, 1);
    return ref;
}

void torture_release(void *ref) {
    if (add(ref, -1) == 0)
        destroy(ref);
}
