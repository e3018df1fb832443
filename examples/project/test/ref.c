#include "blob.h"
#include "reftorture.h"

static void destroyed(void *data) {
    torture_destroyed(data);
}

void *torture_new(void) {
    return blob_new(TORTURE_PAYLOAD_WORDS * sizeof(int64_t), destroyed);
}

void *torture_retain(void *ref) {
    return blob_retain(ref);
}

void torture_release(void *ref) {
    blob_release(ref);
}

int64_t *torture_payload(void *ref) {
    return blob_data(ref);
}
