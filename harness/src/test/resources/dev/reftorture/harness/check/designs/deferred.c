/* Each thread buffers its decrements, and applies them when the buffer is full or the thread ends. */
#include "reftorture.h"
#include <pthread.h>
#include <stdlib.h>

struct object {
    long count;
    int64_t payload[TORTURE_PAYLOAD_WORDS];
};

struct buffer {
    int length;
    struct object *entries[];
};

static pthread_key_t key;
static pthread_once_t key_made = PTHREAD_ONCE_INIT;

static void flush(void *value) {
    struct buffer *buffer = value;
    for (int i = 0; buffer && i < buffer->length; i++) {
        if (__sync_sub_and_fetch(&buffer->entries[i]->count, 1) == 0) {
            torture_destroyed(buffer->entries[i]->payload);
            free(buffer->entries[i]);
        }
    }
    free(buffer);
    pthread_setspecific(key, NULL);
}

static void make_key(void) { pthread_key_create(&key, flush); }

void *torture_new(void) {
    pthread_once(&key_made, make_key);
    struct object *o = calloc(1, sizeof *o);
    o->count = 1;
    return o;
}

int64_t *torture_payload(void *ref) { return ((struct object *)ref)->payload; }

void *torture_retain(void *ref) {
    struct buffer *buffer = pthread_getspecific(key);
    if (buffer && buffer->length > 0 && buffer->entries[buffer->length - 1] == ref) buffer->length--;
    else __sync_fetch_and_add(&((struct object *)ref)->count, 1);
    return ref;
}

void torture_release(void *ref) {
    struct buffer *buffer = pthread_getspecific(key);
    int length = buffer ? buffer->length : 0;
#ifdef DROPS_DUPLICATES
    if (length > 0 && buffer->entries[length - 1] == ref) return;
#endif
    struct buffer *grown = realloc(buffer, sizeof *buffer + (length + 1) * sizeof ref);
    grown->entries[length] = ref;
    grown->length = length + 1;
#ifdef KEEPS_OLD_BUFFER
    if (!buffer)
#endif
    pthread_setspecific(key, grown);
}

void torture_quiesce(void) { flush(pthread_getspecific(key)); }
