/* liburcu's urcu_ref. A retain reads and sets the count, where it should call urcu_ref_get. */
#include <urcu/compiler.h>
#include <urcu/ref.h>

#define FIELDS struct urcu_ref references;
#define SET_UP
#define OWN_RETAIN
#include "counted.h"

static void set_up(struct object *o) {
    urcu_ref_init(&o->references);
}

static void on_zero(struct urcu_ref *references) {
    destroy(caa_container_of(references, struct object, references));
}

void *torture_retain(void *ref) {
    struct object *o = ref;
#ifdef FIXED
    urcu_ref_get(&o->references);
#else
    urcu_ref_set(&o->references, uatomic_read(&o->references.refcount) + 1);
#endif
    return o;
}

void torture_release(void *ref) {
    urcu_ref_put(&((struct object *)ref)->references, on_zero);
}
