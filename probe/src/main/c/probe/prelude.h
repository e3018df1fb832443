/* Included ahead of every probed source. It closes the ways by which code escapes instrumentation.
 */
#ifndef PROBE_PRELUDE_H
#define PROBE_PRELUDE_H

/* An attribute that switches the hooks off becomes one that does nothing. */
#define no_sanitize(...) __unused__
#define __no_sanitize__(...) __unused__
#define no_sanitize_thread __unused__
#define __no_sanitize_thread__ __unused__
#define disable_sanitizer_instrumentation __unused__

/* Each actor gets its own thread-locals through __tls_get_addr, which the faster models skip. */
#define tls_model(model) __unused__
#define __tls_model__(model) __unused__

/* gcc expands these in place, with no hook, even under -fno-builtin. */
#ifndef __clang__
extern void *probe_memset(void *, int, __SIZE_TYPE__) __asm__("memset");
extern void *probe_memmove(void *, const void *, __SIZE_TYPE__) __asm__("memmove");
#define __builtin_memset(...) probe_memset(__VA_ARGS__)
#define __builtin_memcpy(...) probe_memmove(__VA_ARGS__)
#define __builtin_memmove(...) probe_memmove(__VA_ARGS__)
#endif

#endif
