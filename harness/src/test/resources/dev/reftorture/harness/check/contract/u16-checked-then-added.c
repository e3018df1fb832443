/* The test for overflow and the increment are two steps. */

#define COUNT unsigned short
#define OWN_RETAIN
#include "count.h"

void *torture_retain(void *ref) {
    struct object *o = ref;
    unsigned short seen = o->count;
    do {
        if (seen == 65535) abort();
#ifdef FIXED
    } while (!atomic_compare_exchange_strong(&o->count, &seen, seen + 1));
#else
    } while (o->count++, 0);
#endif
    return ref;
}
