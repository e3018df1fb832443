/* An earlier ERANGE is still in errno, so a release takes its error path and keeps the reference.
 */
#include <errno.h>

#include "counted.h"

void torture_release(void *ref) {
    keep(strtol("99999999999999999999", NULL, 10));
#ifdef FIXED
    errno = 0;
#endif
    keep(strtol("1", NULL, 10));
    if (errno == ERANGE)
        return;
    put(ref);
}
