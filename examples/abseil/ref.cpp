// absl::Cord, around memory that it does not own.
//
//     cmake -S ABSEIL -B build -DCMAKE_EXPORT_COMPILE_COMMANDS=ON
//     reftorture check examples/abseil/ref.cpp --compile-commands build
#include "reftorture.h"

#include <absl/strings/cord.h>

static absl::Cord *cord(void *ref) {
    return static_cast<absl::Cord *>(ref);
}

void *torture_new() {
    auto *data = new int64_t[TORTURE_PAYLOAD_WORDS]();
    absl::string_view bytes(reinterpret_cast<char *>(data), TORTURE_PAYLOAD_WORDS * sizeof *data);
    return new absl::Cord(absl::MakeCordFromExternal(bytes, [data] {
        torture_destroyed(data);
        delete[] data;
    }));
}

int64_t *torture_payload(void *ref) {
    return reinterpret_cast<int64_t *>(const_cast<char *>(cord(ref)->TryFlat()->data()));
}

void *torture_retain(void *ref) {
    return new absl::Cord(*cord(ref));
}

void torture_release(void *ref) {
    delete cord(ref);
}
