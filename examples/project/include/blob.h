/* A block of bytes that threads share. */
#ifndef BLOB_H
#define BLOB_H

#include <stddef.h>

struct blob;

struct blob *blob_new(size_t bytes, void (*destructor)(void *data));
struct blob *blob_retain(struct blob *blob);
void blob_release(struct blob *blob);
void *blob_data(struct blob *blob);
int blob_save(struct blob *blob, size_t bytes, const char *path);

#endif
