/* The object's tag is big-endian. The destructor compares it unswapped, and so frees no buffer. */
#define FIELDS                                                                                     \
    unsigned tag;                                                                                  \
    void *buffer;
#define SET_UP
#include "counted.h"

enum { OWNS_BUFFER = 0x01020304 };

static unsigned swapped(unsigned value) {
    __asm__("bswap %0" : "+r"(value));
    return value;
}

static void set_up(struct object *o) {
    o->tag = swapped(OWNS_BUFFER);
    o->buffer = malloc(24);
}

void torture_release(void *ref) {
    struct object *o = ref;
    if (!drop(o))
        return;
    unsigned tag = o->tag;
#ifdef FIXED
    tag = swapped(tag);
#endif
    if (tag == OWNS_BUFFER)
        free(o->buffer);
    destroy(o);
}
