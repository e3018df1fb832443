#undef _FORTIFY_SOURCE
#define _FORTIFY_SOURCE LEVEL
#define _GNU_SOURCE
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Volatile, so that the compiler leaves each check to the run. */
volatile size_t three = 3, eight = 8, nine = 9;
const char *volatile abc = "abc";
const char *volatile too_long = "123456789";
char text[8] = "-------";

static long is(const char *expected) { return memcmp(text, expected, eight) == 0; }

long with_memcpy(void) { return memcpy(text, abc, three) == text && is("abc----"); }
long with_memmove(void) { text[0] = 'x'; memmove(text + 1, text, three); return is("xx-----"); }
long with_mempcpy(void) { return mempcpy(text, abc, three) == text + 3 && is("abc----"); }
long with_memset(void) { memset(text, 'x', eight); return is("xxxxxxxx"); }
long with_explicit_bzero(void) { explicit_bzero(text, three); return is("\0\0\0----"); }
long with_strcpy(void) { return strcpy(text, abc) == text && is("abc\0---"); }
long with_stpcpy(void) { return stpcpy(text, abc) == text + 3 && is("abc\0---"); }
long with_strncpy(void) { strncpy(text, abc, three + 2); strncpy(text, too_long, three - 1); return is("12c\0\0--"); }
long with_stpncpy(void) { return stpncpy(text, abc, three + 2) == text + 3 && is("abc\0\0--"); }
long with_strcat(void) { text[4] = 0; strcat(text, abc); return is("----abc"); }
long with_strncat(void) { text[1] = 0; strncat(text, too_long, three); return is("-123\0--"); }
long with_printf(void) { printf("%s!\n", text); fprintf(stderr, "%s!\n", text); return 1; }

long overflow_memcpy(void) { memcpy(text, too_long, nine); return 0; }
long overflow_memset(void) { memset(text, 0, nine); return 0; }
long overflow_strcpy(void) { strcpy(text, too_long); return 0; }
long overflow_strncpy(void) { strncpy(text, abc, nine); return 0; }
long overflow_strcat(void) { text[5] = 0; strcat(text, abc); return 0; }
long complain(void) { fprintf(stderr, "count is %zu\n", three); abort(); }

/* The compiler can tell that these fit, and would like to expand them in place. */
long constant_memcpy(void) { memcpy(text, "abcd", 4); return 0; }
long constant_memset(void) { memset(text, 0, 8); return 0; }
long constant_strcpy(void) { strcpy(text, "abc"); return 0; }
