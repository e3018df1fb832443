/* A prebuilt library's unexported function, reached through a pointer, writes to an object whose
 * reference is gone. */
#define FIELDS long released_at;
#include "counted.h"

void (*find_stamper(void))(long *);

void torture_release(void *ref) {
    struct object *o = ref;
#ifdef FIXED
    find_stamper()(&o->released_at);
    put(o);
#else
    if (!put(o))
        find_stamper()(&o->released_at);
#endif
}
