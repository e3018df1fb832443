/* The function that the harness supplies to an adapter under stress. */
#include <stdint.h>

/* Set from Java before any adapter runs. */
void (*reftorture_on_destroyed)(int64_t *payload);

void torture_destroyed(int64_t *payload) {
    reftorture_on_destroyed(payload);
}
