/*
 * cairo's patterns, which are recycled through a pool, after `./configure && bear -- make`.
 *
 *     reftorture check examples/cairo/ref.c --compile-commands CAIRO
 */
#include "reftorture.h"

#include <cairo.h>
#include <stdlib.h>

static const cairo_user_data_key_t key;

static void destroy(void *payload) {
    torture_destroyed(payload);
    free(payload);
}

void *torture_new(void) {
    cairo_pattern_t *pattern = cairo_pattern_create_rgb(0, 0, 0);
    cairo_pattern_set_user_data(pattern, &key, calloc(TORTURE_PAYLOAD_WORDS, sizeof(int64_t)),
                                destroy);
    return pattern;
}

int64_t *torture_payload(void *ref) {
    return cairo_pattern_get_user_data(ref, &key);
}

void *torture_retain(void *ref) {
    return cairo_pattern_reference(ref);
}

void torture_release(void *ref) {
    cairo_pattern_destroy(ref);
}
