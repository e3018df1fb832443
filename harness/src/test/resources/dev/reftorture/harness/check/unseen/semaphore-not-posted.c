/* A release that is not the last returns without posting the semaphore. */
#include <semaphore.h>

#define FIELDS sem_t turn;
#define SET_UP
#define OWN_RETAIN
#include "counted.h"

static void set_up(struct object *o) {
    sem_init(&o->turn, 0, 1);
}

void *torture_retain(void *ref) {
    struct object *o = ref;
    sem_wait(&o->turn);
    o->count++;
    sem_post(&o->turn);
    return o;
}

void torture_release(void *ref) {
    struct object *o = ref;
    sem_wait(&o->turn);
    if (--o->count != 0) {
#ifdef FIXED
        sem_post(&o->turn);
#endif
        return;
    }
    sem_destroy(&o->turn);
    destroy(o);
}
