/* Something for each table that a loader reads: an import, a thread-local, pointers and a
 * constructor. */
#include <stdlib.h>

static long first, second;
long *pointers[] = {&first, &second};
_Thread_local void *own;

__attribute__((constructor)) static void start(void) {
    own = malloc(first);
}
