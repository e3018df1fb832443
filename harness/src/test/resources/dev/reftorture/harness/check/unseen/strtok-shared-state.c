/* Threads split strings of their own with strtok, which keeps one position for all of them. */
#include <string.h>

#include "counted.h"

void torture_release(void *ref) {
    char *path = strdup("a/b");
#ifdef FIXED
    char *position;
    char *first = strtok_r(path, "/", &position);
    char *second = strtok_r(NULL, "/", &position);
#else
    char *first = strtok(path, "/");
    char *second = strtok(NULL, "/");
#endif
    assert(first == path && second == path + 2);
    free(path);
    put(ref);
}
