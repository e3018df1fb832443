/*
 * The probe stands in for libtsan, and for every other library that probed code calls.
 *
 * Probed code runs on a stack of its own, and each of its imports is bound to one of the stubs at
 * probe_stubs. A stub saves the registers in a frame on that stack and returns the frame's address
 * to Java, from probe_start or probe_resume. Java then answers the call, passes it on to the real
 * function, or never resumes it, which is how a thread stops in the middle of a function.
 *
 * One thread at a time may use the probe. Keep these numbers in step with Frame.java.
 */
#ifndef PROBE_H
#define PROBE_H

#define PROBE_STUBS 1024
#define PROBE_STUB_BYTES 16

/* The stub number of a frame that reports the started function's result, as its first argument. */
#define PROBE_RETURNED (-1)

/* Offsets in a frame. The registers that a callee must preserve come last. */
#define FRAME_STUB 0
#define FRAME_RETURN_ADDRESS 8
#define FRAME_ARGUMENTS 16
#define FRAME_VECTORS 96
#define FRAME_PRESERVED 224

#ifndef __ASSEMBLER__
#include <stdint.h>

/* Each of the next two returns the next frame, or minus the number of the signal that ended the
 * call. */

/* Calls a function on the stack that ends with its eight arguments. */
intptr_t probe_start(const intptr_t *arguments, void *function);

/*
 * Returns `result` to the frame's caller or, given a target, makes the call there instead. A return
 * clears the argument registers, where an old address would look like an argument of the next call.
 */
intptr_t probe_resume(void *frame, intptr_t result, void *target);

/* Makes the pending probe_start or probe_resume return `result`. */
_Noreturn void probe_abandon(intptr_t result);

/* From now on a fatal signal raised on a stack in [low, high) ends only the probed call. */
void probe_catch_crashes(uintptr_t low, uintptr_t high);

/* From now on a loop of this thread's that calls no stub ends its call, with SIGVTALRM. */
void probe_catch_endless_loops(void);

/*
 * The function of a TLS descriptor whose second word is an offset in the running thread's block.
 * It has the descriptors' own calling convention, which preserves every register but the result's.
 */
void probe_find_thread_local(void);

/* The running thread's block of thread-locals. Java sets it. */
extern uintptr_t probe_thread_locals;

/* Counts the calls of stubs. */
extern __attribute__((visibility("hidden"))) volatile uint64_t probe_calls;
#endif

#endif
