/* Nobody raises the flag, and main does not wait. */
#include <pthread.h>
#include <stdatomic.h>

static atomic_int flag;

static void *watch(void *unused) {
    while (!flag) {
    }
    return unused;
}

int main(void) {
    pthread_t thread;
    pthread_create(&thread, NULL, watch, NULL);
}
