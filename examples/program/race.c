/* Each owner leaves a result, and the last one to leave adds them up. */
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>

static atomic_int count = 2;
static int results[2];

static void *owner(void *result) {
    *(int *)result = 1;
    if (atomic_fetch_sub_explicit(&count, 1, memory_order_release) == 1) {
        assert(results[0] + results[1] == 2);
    }
    return NULL;
}

int main(void) {
    pthread_t thread;
    pthread_create(&thread, NULL, owner, &results[1]);
    owner(&results[0]);
    pthread_join(thread, NULL);
}
