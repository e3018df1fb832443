// HarfBuzz's hb_blob_t. Its user data, which is made on first use, is the write-once field.
//
//     meson setup build HARFBUZZ
//     reftorture check examples/harfbuzz/ref.cpp --compile-commands build
#include "reftorture.h"

#include <hb.h>

static hb_user_data_key_t key;

static hb_blob_t *blob(void *ref) {
    return static_cast<hb_blob_t *>(ref);
}

static void destroy(void *data) {
    torture_destroyed(static_cast<int64_t *>(data));
    delete[] static_cast<int64_t *>(data);
}

void *torture_new() {
    auto *data = new int64_t[TORTURE_PAYLOAD_WORDS]();
    return hb_blob_create(reinterpret_cast<char *>(data), TORTURE_PAYLOAD_WORDS * sizeof *data,
                          HB_MEMORY_MODE_WRITABLE, data, destroy);
}

int64_t *torture_payload(void *ref) {
    return reinterpret_cast<int64_t *>(const_cast<char *>(hb_blob_get_data(blob(ref), nullptr)));
}

void *torture_retain(void *ref) {
    return hb_blob_reference(blob(ref));
}

void torture_release(void *ref) {
    hb_blob_destroy(blob(ref));
}

uintptr_t torture_set_once(void *ref, uintptr_t value) {
    if (value != 0) {
        hb_blob_set_user_data(blob(ref), &key, reinterpret_cast<void *>(value), nullptr, false);
    }
    return reinterpret_cast<uintptr_t>(hb_blob_get_user_data(blob(ref), &key));
}
