/* The platform under the explorer, which sees each allocation, free and fatal error for itself. */
#include "ledger.h"
#include "platform.h"

#include <stdlib.h>

void *probe_allocate_with_ledger(size_t bytes, size_t ledger_bytes);
void probe_fatal(const char *cause);

void *ori_platform_allocate(size_t bytes, size_t align) {
    (void)align;
    return probe_allocate_with_ledger(bytes, LEDGER_BYTES);
}

void ori_platform_free(void *block) {
    tally(block, LEDGER_FREES, 1);
    free(block);
}

void ori_platform_fatal(const char *cause, void *block) {
    (void)block;
    probe_fatal(cause);
}
