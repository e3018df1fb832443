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

/* Each actor gets its own thread-locals through a call, which the faster models skip. */
#define tls_model(model) __unused__
#define __tls_model__(model) __unused__

/* gcc expands these in place, with no hook, even under -fno-builtin. */
#ifndef __clang__
extern void *probe_memset(void *, int, __SIZE_TYPE__) __asm__("memset");
extern void *probe_memmove(void *, const void *, __SIZE_TYPE__) __asm__("memmove");
#define __builtin_memset(...) probe_memset(__VA_ARGS__)
#define __builtin_memcpy(...) probe_memmove(__VA_ARGS__)
#define __builtin_memmove(...) probe_memmove(__VA_ARGS__)

/* So it does with these, which glibc's headers use once a source defines _FORTIFY_SOURCE. */
typedef __SIZE_TYPE__ probe_size;
#define PROBE_CHECKED(type, name, ...)                                                             \
    type probe_##name##_chk(__VA_ARGS__) __asm__("__" #name "_chk")
PROBE_CHECKED(void *, memcpy, void *, const void *, probe_size, probe_size);
PROBE_CHECKED(void *, memmove, void *, const void *, probe_size, probe_size);
PROBE_CHECKED(void *, mempcpy, void *, const void *, probe_size, probe_size);
PROBE_CHECKED(void *, memset, void *, int, probe_size, probe_size);
PROBE_CHECKED(char *, strcpy, char *, const char *, probe_size);
PROBE_CHECKED(char *, stpcpy, char *, const char *, probe_size);
PROBE_CHECKED(char *, strcat, char *, const char *, probe_size);
PROBE_CHECKED(char *, strncpy, char *, const char *, probe_size, probe_size);
PROBE_CHECKED(char *, stpncpy, char *, const char *, probe_size, probe_size);
PROBE_CHECKED(char *, strncat, char *, const char *, probe_size, probe_size);
PROBE_CHECKED(int, sprintf, char *, int, probe_size, const char *, ...);
PROBE_CHECKED(int, snprintf, char *, probe_size, int, probe_size, const char *, ...);
#define __builtin___memcpy_chk(...) probe_memcpy_chk(__VA_ARGS__)
#define __builtin___memmove_chk(...) probe_memmove_chk(__VA_ARGS__)
#define __builtin___mempcpy_chk(...) probe_mempcpy_chk(__VA_ARGS__)
#define __builtin___memset_chk(...) probe_memset_chk(__VA_ARGS__)
#define __builtin___strcpy_chk(...) probe_strcpy_chk(__VA_ARGS__)
#define __builtin___stpcpy_chk(...) probe_stpcpy_chk(__VA_ARGS__)
#define __builtin___strcat_chk(...) probe_strcat_chk(__VA_ARGS__)
#define __builtin___strncpy_chk(...) probe_strncpy_chk(__VA_ARGS__)
#define __builtin___stpncpy_chk(...) probe_stpncpy_chk(__VA_ARGS__)
#define __builtin___strncat_chk(...) probe_strncat_chk(__VA_ARGS__)
#define __builtin___sprintf_chk(...) probe_sprintf_chk(__VA_ARGS__)
#define __builtin___snprintf_chk(...) probe_snprintf_chk(__VA_ARGS__)
#endif

#endif
