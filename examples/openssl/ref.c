/*
 * OpenSSL's CRYPTO_REF_COUNT, in the source tree of 3.0 or 3.1 after `make build_generated`.
 *
 *     reftorture check examples/openssl/ref.c -- -I OPENSSL/include
 */
#include "reftorture.h"

#include <internal/refcount.h>
#include <stdlib.h>

struct object {
    CRYPTO_REF_COUNT count;
    int64_t payload[TORTURE_PAYLOAD_WORDS];
};

void *torture_new(void) {
    struct object *object = calloc(1, sizeof *object);
    object->count = 1;
    return object;
}

int64_t *torture_payload(void *ref) {
    return ((struct object *)ref)->payload;
}

void *torture_retain(void *ref) {
    int now;
    CRYPTO_UP_REF(&((struct object *)ref)->count, &now, NULL);
    return ref;
}

void torture_release(void *ref) {
    struct object *object = ref;
    int now;
    CRYPTO_DOWN_REF(&object->count, &now, NULL);
    if (now == 0) {
        torture_destroyed(object->payload);
        free(object);
    }
}
