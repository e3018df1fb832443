/* A count is read before the thread that changes it is joined. */
#include <assert.h>
#include <threads.h>

static int count;

static int add(void *step) {
    count += *(int *)step;
    return 5;
}

int main(void) {
    thrd_t thread;
    int step = 2, result = 0;
    thrd_create(&thread, add, &step);
#ifndef FIXED
    count++;
#endif
    thrd_join(thread, &result);
    assert(result == 5 && count >= 2);
}
