/*
 * FFmpeg's AVBufferRef, in its source tree after `./configure && bear -- make`.
 *
 *     reftorture check examples/ffmpeg/ref.c --compile-commands FFMPEG
 */
#include "reftorture.h"

#include <libavutil/buffer.h>
#include <stdlib.h>

static void destroy(void *opaque, uint8_t *data) {
    (void)opaque;
    torture_destroyed((int64_t *)data);
    free(data);
}

void *torture_new(void) {
    size_t bytes = TORTURE_PAYLOAD_WORDS * sizeof(int64_t);
    return av_buffer_create(calloc(1, bytes), bytes, destroy, NULL, 0);
}

int64_t *torture_payload(void *ref) {
    return (int64_t *)((AVBufferRef *)ref)->data;
}

void *torture_retain(void *ref) {
    return av_buffer_ref(ref);
}

void torture_release(void *ref) {
    AVBufferRef *buffer = ref;
    av_buffer_unref(&buffer);
}

bool torture_is_unique(void *ref) {
    return av_buffer_is_writable(ref);
}
