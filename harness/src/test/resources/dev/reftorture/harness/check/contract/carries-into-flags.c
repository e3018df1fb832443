/* The count has 12 bits of a wider word, and nothing stops it there. */

#define OWN_RELEASE
#include "count.h"

void torture_release(void *ref) {
    long before = ((struct object *)ref)->count--;
#ifdef FIXED
    if (before == 1) destroy(ref);
#else
    if ((before & 0xfff) == 1) destroy(ref);
#endif
}
