/* A detached thread may still use what a handler of atexit frees. */
#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

static int *table;

static void clean(void) {
    free(table);
}

static void *work(void *unused) {
    usleep(1000);
    return (void *)(long)table[0];
}

int main(void) {
    pthread_t thread;
    table = calloc(2, sizeof *table);
#ifdef FIXED
    (void)clean;
#else
    atexit(clean);
#endif
    pthread_create(&thread, NULL, work, NULL);
    pthread_detach(thread);
}
