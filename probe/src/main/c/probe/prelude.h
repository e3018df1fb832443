/* Included ahead of every probed source. */
#ifndef PROBE_PRELUDE_H
#define PROBE_PRELUDE_H

/* Without hooks an atomic would look like a plain access, so such an attribute does nothing. */
#define no_sanitize(...) __unused__
#define __no_sanitize__(...) __unused__
#define no_sanitize_thread __unused__
#define __no_sanitize_thread__ __unused__
#define disable_sanitizer_instrumentation __unused__

/* Which rule for release sequences holds. */
#if defined(__cplusplus) && __cplusplus > 201703L
struct probe_from_cxx20;
#endif

/* Compilers document these as full barriers, and give their hooks no more than seq_cst. */
#ifdef REFTORTURE_RELAXED_VOLATILE
#ifdef __cplusplus
#define PROBE_AUTO auto
#else
#define PROBE_AUTO __auto_type
#endif
#define PROBE_FENCED(operation)                                                                    \
    __extension__({                                                                                \
        __atomic_thread_fence(__ATOMIC_SEQ_CST);                                                   \
        PROBE_AUTO probe_result = operation;                                                       \
        __atomic_thread_fence(__ATOMIC_SEQ_CST);                                                   \
        probe_result;                                                                              \
    })
#define __sync_fetch_and_add(...) PROBE_FENCED(__sync_fetch_and_add(__VA_ARGS__))
#define __sync_fetch_and_sub(...) PROBE_FENCED(__sync_fetch_and_sub(__VA_ARGS__))
#define __sync_fetch_and_or(...) PROBE_FENCED(__sync_fetch_and_or(__VA_ARGS__))
#define __sync_fetch_and_and(...) PROBE_FENCED(__sync_fetch_and_and(__VA_ARGS__))
#define __sync_fetch_and_xor(...) PROBE_FENCED(__sync_fetch_and_xor(__VA_ARGS__))
#define __sync_fetch_and_nand(...) PROBE_FENCED(__sync_fetch_and_nand(__VA_ARGS__))
#define __sync_add_and_fetch(...) PROBE_FENCED(__sync_add_and_fetch(__VA_ARGS__))
#define __sync_sub_and_fetch(...) PROBE_FENCED(__sync_sub_and_fetch(__VA_ARGS__))
#define __sync_or_and_fetch(...) PROBE_FENCED(__sync_or_and_fetch(__VA_ARGS__))
#define __sync_and_and_fetch(...) PROBE_FENCED(__sync_and_and_fetch(__VA_ARGS__))
#define __sync_xor_and_fetch(...) PROBE_FENCED(__sync_xor_and_fetch(__VA_ARGS__))
#define __sync_nand_and_fetch(...) PROBE_FENCED(__sync_nand_and_fetch(__VA_ARGS__))
#define __sync_bool_compare_and_swap(...) PROBE_FENCED(__sync_bool_compare_and_swap(__VA_ARGS__))
#define __sync_val_compare_and_swap(...) PROBE_FENCED(__sync_val_compare_and_swap(__VA_ARGS__))
#endif

#endif
