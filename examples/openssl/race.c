/* What ref.c finds, with no adapter: the owner that comes last may miss the other's write. */
#include <assert.h>
#include <internal/refcount.h>
#include <pthread.h>

static CRYPTO_REF_COUNT count = 2;
static int written[2];

static void *owner(void *mine) {
    int now;
    *(int *)mine = 1;
    CRYPTO_DOWN_REF(&count, &now, NULL);
    assert(now > 0 || (written[0] && written[1]));
    return NULL;
}

int main(void) {
    pthread_t thread;
    pthread_create(&thread, NULL, owner, &written[1]);
    owner(&written[0]);
    pthread_join(thread, NULL);
}
