/* rep movsb copies from an object whose reference is gone. */
#define FIELDS char name[12];
#include "counted.h"

static void copy_name(struct object *o) {
    char copy[sizeof o->name], *to = copy;
    const char *from = o->name;
    size_t size = sizeof copy;
    __asm__ volatile("rep movsb" : "+D"(to), "+S"(from), "+c"(size) : : "memory");
    assert(copy[0] == 0);
}

void torture_release(void *ref) {
    struct object *o = ref;
#ifdef FIXED
    copy_name(o);
    put(o);
#else
    if (!put(o))
        copy_name(o);
#endif
}
