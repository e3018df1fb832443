/* A thread is handed a variable of a function that returns. */
#include <pthread.h>

static pthread_t thread;

static void *use(void *value) {
    return (void *)(long)*(int *)value;
}

static void launch(void) {
    int ticket = 7;
    pthread_create(&thread, NULL, use, &ticket);
#ifdef FIXED
    pthread_join(thread, NULL);
#endif
}

int main(void) {
    launch();
#ifndef FIXED
    pthread_join(thread, NULL);
#endif
}
