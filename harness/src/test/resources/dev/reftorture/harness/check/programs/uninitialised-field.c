/* Nobody writes one field of the object. */
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

struct object {
    atomic_int count;
    unsigned small : 3, flag : 1;
    int weight;
};

static void *weigh(void *given) {
    struct object *object = given;
    return object->weight > 3 && object->flag ? object : NULL;
}

int main(void) {
    struct object *object = malloc(sizeof *object);
    atomic_init(&object->count, 1);
    object->flag = 1;
#ifdef FIXED
    object->weight = 4;
#endif
    pthread_t thread;
    pthread_create(&thread, NULL, weigh, object);
    pthread_join(thread, NULL);
    free(object);
}
