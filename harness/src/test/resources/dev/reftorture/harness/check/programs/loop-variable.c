/* Each thread is handed the address of the loop's counter. */
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>

static atomic_int sum;

static void *add(void *number) {
    atomic_fetch_add(&sum, *(int *)number);
    return NULL;
}

int main(void) {
    pthread_t threads[2];
    int numbers[2] = {0, 1};
    for (int i = 0; i < 2; i++) {
#ifdef FIXED
        pthread_create(&threads[i], NULL, add, &numbers[i]);
#else
        pthread_create(&threads[i], NULL, add, &i);
#endif
    }
    pthread_join(threads[0], NULL);
    pthread_join(threads[1], NULL);
    assert(sum == 1);
}
