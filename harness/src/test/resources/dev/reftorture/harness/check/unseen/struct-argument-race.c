/* A struct is passed by value after the unlock, while another thread updates it. */
#include <pthread.h>

struct statistics {
    long releases, spare[7];
};
#define FIELDS struct statistics statistics;
#include "counted.h"

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;

__attribute__((noinline)) void report(struct statistics s) {
    keep(s.releases + s.spare[6]);
}

void torture_release(void *ref) {
    struct object *o = ref;
    pthread_mutex_lock(&mutex);
    o->statistics.releases++;
#ifdef FIXED
    report(o->statistics);
    pthread_mutex_unlock(&mutex);
#else
    pthread_mutex_unlock(&mutex);
    report(o->statistics);
#endif
    put(o);
}
