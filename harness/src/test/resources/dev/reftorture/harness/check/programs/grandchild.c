/* A thread starts another, and does not wait for it. */
#include <pthread.h>
#include <stdlib.h>

static int value;

static void *inner(void *unused) {
    value = 1;
    return unused;
}

static void *outer(void *unused) {
    pthread_t thread;
    pthread_create(&thread, NULL, inner, NULL);
#ifdef FIXED
    pthread_join(thread, NULL);
#else
    pthread_detach(thread);
#endif
    pthread_exit(&value);
}

int main(void) {
    pthread_t thread;
    void *result;
    pthread_create(&thread, NULL, outer, NULL);
    pthread_join(thread, &result);
    return *(int *)result > 1;
}
