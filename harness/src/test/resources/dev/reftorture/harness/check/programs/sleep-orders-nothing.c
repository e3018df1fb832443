/* A sleep stands in for a join. */
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

static atomic_int done;

static void *work(void *unused) {
    done = 1;
    return unused;
}

int main(void) {
    pthread_t thread;
    pthread_create(&thread, NULL, work, NULL);
    sched_yield();
#ifdef FIXED
    pthread_join(thread, NULL);
#else
    usleep(100000);
#endif
    exit(done ? 0 : 3);
}
