/* Concurrency Kit's atomics. A release decrements, then reads the count again. */
#include <ck_pr.h>

#define FIELDS unsigned references;
#define SET_UP
#define OWN_RETAIN
#include "counted.h"

static void set_up(struct object *o) {
    ck_pr_store_uint(&o->references, 1);
}

void *torture_retain(void *ref) {
    ck_pr_inc_uint(&((struct object *)ref)->references);
    return ref;
}

void torture_release(void *ref) {
    struct object *o = ref;
    bool last;
    ck_pr_fence_release();
#ifdef FIXED
    ck_pr_dec_uint_zero(&o->references, &last);
#else
    ck_pr_dec_uint(&o->references);
    last = ck_pr_load_uint(&o->references) == 0;
#endif
    if (!last)
        return;
    ck_pr_fence_acquire();
    destroy(o);
}
