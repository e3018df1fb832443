/*
 * Jansson's json_t. It has no destructor hook, so the payload is a string's own characters.
 *
 *     cmake -S JANSSON -B build -DCMAKE_EXPORT_COMPILE_COMMANDS=ON
 *     reftorture check examples/jansson/ref.c --compile-commands build
 */
#include "reftorture.h"

#include <jansson.h>

void *torture_new(void) {
    static const char zeros[TORTURE_PAYLOAD_WORDS * sizeof(int64_t)];
    return json_stringn_nocheck(zeros, sizeof zeros);
}

int64_t *torture_payload(void *ref) {
    return (int64_t *)json_string_value(ref);
}

void *torture_retain(void *ref) {
    return json_incref(ref);
}

void torture_release(void *ref) {
    json_decref(ref);
}
