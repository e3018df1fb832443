/* The stack switch of probe.h, for the AArch64 procedure call standard. */
#ifdef __aarch64__
#include "probe.h"

#define PRESERVED_BYTES 160

/* `move` is stp to save the registers, and ldp to restore them. */
.macro preserved move
    \move x19, x20, [sp, 0]
    \move x21, x22, [sp, 16]
    \move x23, x24, [sp, 32]
    \move x25, x26, [sp, 48]
    \move x27, x28, [sp, 64]
    \move x29, x30, [sp, 80]
    \move d8, d9, [sp, 96]
    \move d10, d11, [sp, 112]
    \move d12, d13, [sp, 128]
    \move d14, d15, [sp, 144]
.endm

.macro arguments move
    \move x0, x1, [sp, FRAME_ARGUMENTS]
    \move x2, x3, [sp, FRAME_ARGUMENTS + 16]
    \move x4, x5, [sp, FRAME_ARGUMENTS + 32]
    \move x6, x7, [sp, FRAME_ARGUMENTS + 48]
    \move x8, x9, [sp, FRAME_ARGUMENTS + 64]
    \move q0, q1, [sp, FRAME_VECTORS]
    \move q2, q3, [sp, FRAME_VECTORS + 32]
    \move q4, q5, [sp, FRAME_VECTORS + 64]
    \move q6, q7, [sp, FRAME_VECTORS + 96]
.endm

/* Moves to the stack in x0. */
.macro leave_java
    sub sp, sp, PRESERVED_BYTES
    preserved stp
    mov x9, sp
    adrp x10, java_stack
    str x9, [x10, :lo12:java_stack]
    mov sp, x0
.endm

.macro function name
    .globl \name
    .type \name, %function
\name:
.endm

    .local java_stack
    .comm java_stack, 8, 8

    .bss
    .balign 8
    .globl probe_thread_locals
probe_thread_locals:
thread_locals:
    .zero 8

    .text

function probe_start
    .cfi_startproc
    .cfi_undefined x30              /* The search for an exception's handler ends here. */
    leave_java
    mov x16, x1
    ldp x0, x1, [sp], 16
    ldp x2, x3, [sp], 16
    ldp x4, x5, [sp], 16
    ldp x6, x7, [sp], 16
    /* What Java left in the registers would otherwise make two runs differ. */
    .irp n, 8, 9, 10, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29
    mov x\n, xzr
    .endr
    .irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    fmov d\n, xzr
    .endr
    blr x16
    mov x17, PROBE_RETURNED
    bl suspend
    brk 0
    .cfi_endproc

    .balign PROBE_STUB_BYTES
function probe_stubs
    .set stub, 0
    .rept PROBE_STUBS
    mov x17, stub
    b suspend
    .balign PROBE_STUB_BYTES
    .set stub, stub + 1
    .endr

suspend:
    sub sp, sp, PRESERVED_BYTES
    preserved stp
    sub sp, sp, FRAME_PRESERVED
    stp x17, x30, [sp, FRAME_STUB]
    arguments stp
    adrp x9, probe_calls
    ldr x10, [x9, :lo12:probe_calls]
    add x10, x10, 1
    str x10, [x9, :lo12:probe_calls]
    mov x0, sp
function probe_abandon
    adrp x9, java_stack
    ldr x9, [x9, :lo12:java_stack]
    mov sp, x9
    preserved ldp
    add sp, sp, PRESERVED_BYTES
    ret

function probe_find_thread_local
    str x1, [sp, -16]!
    ldr x0, [x0, 8]
    adrp x1, thread_locals
    ldr x1, [x1, :lo12:thread_locals]
    add x0, x0, x1
    mrs x1, tpidr_el0
    sub x0, x0, x1
    ldr x1, [sp], 16
    ret

function probe_resume
    leave_java
    mov x17, x1
    mov x16, x2
    arguments ldp
    add sp, sp, FRAME_PRESERVED
    preserved ldp
    add sp, sp, PRESERVED_BYTES
    cbz x16, 1f
    br x16
1:  mov x0, x17
    .irp n, 1, 2, 3, 4, 5, 6, 7
    mov x\n, xzr
    .endr
    ret
#endif
