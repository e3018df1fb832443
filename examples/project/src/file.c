/* The adapter does not need this file, so the check does not compile it. */
#include "blob.h"

#include <stdio.h>

int blob_save(struct blob *blob, size_t bytes, const char *path) {
    FILE *file = fopen(path, "wb");
    if (!file) {
        return -1;
    }
    size_t written = fwrite(blob_data(blob), 1, bytes, file);
    return fclose(file) == 0 && written == bytes ? 0 : -1;
}
