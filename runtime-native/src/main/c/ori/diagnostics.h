/* Tracing and leak checks, which the environment turns on. */
#ifndef ORI_DIAGNOSTICS_H
#define ORI_DIAGNOSTICS_H

#include <stdbool.h>
#include <stdint.h>

/* Off, they cost one branch. The explorer's build drops even that, as it would be an event. */
#ifdef ORI_NO_DIAGNOSTICS
#define DIAGNOSING false
#define DIAGNOSE(note) (void)sizeof((note), 0)
#else
#define DIAGNOSING __builtin_expect(ori_diagnosing, false)
#define DIAGNOSE(note) (DIAGNOSING ? (note) : (void)0)
#endif

#pragma GCC visibility push(hidden)

/* Set while the library loads, and never again. */
extern bool ori_diagnosing;

__attribute__((cold)) void ori_note_alloc(void *object, int64_t size, int64_t align);
__attribute__((cold)) void ori_note_realloc(void *object, int64_t old_size, void *moved,
                                            int64_t new_size, int64_t align);
__attribute__((cold)) void ori_note_free(void *object, int64_t size);

/* These never read the object: after a decrement, another thread may have freed it. */
__attribute__((cold)) void ori_note_inc(void *object, int64_t before);
__attribute__((cold)) void ori_note_dec(void *object, int64_t before);

bool ori_is_switched_on(const char *variable);

#pragma GCC visibility pop

#endif
