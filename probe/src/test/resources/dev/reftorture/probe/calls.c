#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include "store.h"
long counted(void) {
    atomic_int *count = malloc(sizeof *count);
    atomic_store_explicit(count, 2, memory_order_relaxed);
    long before = atomic_fetch_sub_explicit(count, 1, memory_order_release);
    atomic_thread_fence(memory_order_acquire);
    __sync_fetch_and_or((int *)count, 4);
    free(count);
    return before;
}

long plain = 5;
long increment(void) { return ++plain; }

static _Thread_local __attribute__((tls_model("initial-exec"))) long local = 7;
long increment_local(void) { return ++local; }
long self(void) { return (long)pthread_self(); }

long sum(long a, long b, long c, long d, long e, long f, long g, long h) {
    return a + 2 * b + 3 * c + 4 * d + 5 * e + 6 * f + 7 * g + 8 * h;
}

struct pair { long left, right; } from, to;
void copy(void) { to = from; }
__attribute__((noinline)) struct pair made(long value) { return (struct pair){value, value + 1}; }
void store_returned(long value) { to = made(value); }
void clear(void) { __builtin_memset(&to, 0, sizeof to); }

struct { unsigned low : 4, high : 4; } bits;
void set_low(void) { bits.low = 3; }

long sanitizer_shows(void) {
#if defined(__SANITIZE_THREAD__)
    return 1;
#elif defined(__has_feature)
#if __has_feature(thread_sanitizer)
    return 1;
#endif
#endif
    return 0;
}

__attribute__((no_sanitize("thread"))) void opted_out(void) { plain = 1; }

void check(long value) { assert(value > 0); }
void complain(void) { fprintf(stderr, "underflow\n"); abort(); }
long follow(long *pointer) { return *pointer; }
void jump(void (*target)(void)) { plain = 0; target(); }
long recurse(long depth) { return depth < 0 ? 0 : recurse(depth + 1) * plain + 1; }

long harmless_assembly(void) { __asm__ volatile("nop; nop" ::: "memory"); __asm__ volatile("" ::: "memory"); return getpid(); }
void in_assembly(void) { __asm__ volatile(STORE : "=m"(plain) : "r"(9L)); }
char name[8];
void in_library(long number) { snprintf(name, sizeof name, "%ld", number); }
long library_without_shared_memory(long code) { char text[] = {(char)code, 0}; return strtol(text, NULL, 10); }
long in_kernel(void) { return chdir(""); }

_Alignas(16) unsigned __int128 both = 1;
long swap_both(void) { return __sync_bool_compare_and_swap(&both, 1, (unsigned __int128)3 << 64 | 2); }
