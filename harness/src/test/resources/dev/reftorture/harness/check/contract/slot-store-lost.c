/* A store gives up while the slot is in use. */

#include "count.h"
#include <pthread.h>

struct slot {
    pthread_mutex_t lock;
    void *held;
};

void *torture_slot_new(void *ref) {
    struct slot *s = calloc(1, sizeof *s);
    s->held = ref;
    return s;
}

void *torture_slot_load(void *slot) {
    struct slot *s = slot;
    pthread_mutex_lock(&s->lock);
    void *ref = s->held ? torture_retain(s->held) : NULL;
    pthread_mutex_unlock(&s->lock);
    return ref;
}

void torture_slot_store(void *slot, void *ref) {
    struct slot *s = slot;
    void *old = ref;
#ifdef FIXED
    if (pthread_mutex_lock(&s->lock) == 0) {
#else
    if (pthread_mutex_trylock(&s->lock) == 0) {
#endif
        old = s->held;
        s->held = ref;
        pthread_mutex_unlock(&s->lock);
    }
    if (old) torture_release(old);
}

void torture_slot_free(void *slot) {
    torture_slot_store(slot, NULL);
    free(slot);
}
