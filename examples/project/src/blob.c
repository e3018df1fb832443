#include "blob.h"
#include "count.h"

#include <stdlib.h>

struct blob {
    atomic_long count;
    void (*destructor)(void *data);
    max_align_t data[];
};

struct blob *blob_new(size_t bytes, void (*destructor)(void *data)) {
    struct blob *blob = calloc(1, sizeof *blob + bytes);
    atomic_init(&blob->count, 1);
    blob->destructor = destructor;
    return blob;
}

struct blob *blob_retain(struct blob *blob) {
    count_up(&blob->count);
    return blob;
}

void blob_release(struct blob *blob) {
    if (count_down(&blob->count)) {
        blob->destructor(blob->data);
        free(blob);
    }
}

void *blob_data(struct blob *blob) {
    return blob->data;
}
