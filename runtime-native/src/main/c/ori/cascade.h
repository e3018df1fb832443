/* Destroying an object, which may destroy others, in constant stack. */
#ifndef ORI_CASCADE_H
#define ORI_CASCADE_H

#include "header.h"

/* An object with no owner left, and all that its clean-up needs to know. */
typedef struct ori_remains {
    ori_header *header;
    /* Calls the functions below on what the object owns. Null if it owns nothing. */
    void (*visit)(const struct ori_remains *);
    char *data;
    int64_t count;
    int64_t size;
    ori_drop_fn clean;
    int64_t value_size;
    ori_drop_fn clean_value;
} ori_remains;

/* Cleans and frees, at the latest before this thread's outermost release returns. */
void ori_destroy(const ori_remains *dead) __attribute__((visibility("hidden")));

#endif
