/* The stack switch of probe.h, for the System V x86-64 calling convention. */
#ifdef __x86_64__
#include "probe.h"

.macro push_preserved
    .irp register, rbp, rbx, r12, r13, r14, r15
    push %\register
    .endr
.endm

.macro pop_preserved
    .irp register, r15, r14, r13, r12, rbx, rbp
    pop %\register
    .endr
.endm

.macro function name
    .globl \name
    .type \name, @function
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
    .cfi_undefined rip              /* The search for an exception's handler ends here. */
    push_preserved
    mov %rsp, java_stack(%rip)
    mov %rdi, %rsp
    mov %rsi, %r11
    .irp register, rdi, rsi, rdx, rcx, r8, r9
    pop %\register
    .endr
    /* What Java left in the registers would otherwise make two runs differ. */
    .irp register, rax, r10, rbp, rbx, r12, r13, r14, r15
    xor %\register, %\register
    .endr
    .irp n, 0, 1, 2, 3, 4, 5, 6, 7
    pxor %xmm\n, %xmm\n
    .endr
    call *%r11
    mov %rax, %rdi
    mov $PROBE_RETURNED, %r11
    call suspend
    ud2
    .cfi_endproc

    .balign PROBE_STUB_BYTES
function probe_stubs
    .set stub, 0
    .rept PROBE_STUBS
    mov $stub, %r11d
    jmp suspend
    .balign PROBE_STUB_BYTES
    .set stub, stub + 1
    .endr

suspend:
    incq probe_calls(%rip)
    mov (%rsp), %r10
    push_preserved
    sub $FRAME_PRESERVED, %rsp
    mov %r11, FRAME_STUB(%rsp)
    mov %r10, FRAME_RETURN_ADDRESS(%rsp)
    .set offset, FRAME_ARGUMENTS
    .irp register, rdi, rsi, rdx, rcx, r8, r9, rax
    mov %\register, offset(%rsp)
    .set offset, offset + 8
    .endr
    .irp n, 0, 1, 2, 3, 4, 5, 6, 7
    movups %xmm\n, FRAME_VECTORS + 16 * \n(%rsp)
    .endr
    mov %rsp, %rdi
function probe_abandon
    mov %rdi, %rax
    mov java_stack(%rip), %rsp
    pop_preserved
    ret

function probe_find_thread_local
    mov 8(%rax), %rax
    add thread_locals(%rip), %rax
    sub %fs:0, %rax
    ret

function probe_resume
    push_preserved
    mov %rsp, java_stack(%rip)
    mov %rdi, %rsp
    mov %rsi, %r10
    mov %rdx, %r11
    .set offset, FRAME_ARGUMENTS
    .irp register, rdi, rsi, rdx, rcx, r8, r9, rax
    mov offset(%rsp), %\register
    .set offset, offset + 8
    .endr
    .irp n, 0, 1, 2, 3, 4, 5, 6, 7
    movups FRAME_VECTORS + 16 * \n(%rsp), %xmm\n
    .endr
    add $FRAME_PRESERVED, %rsp
    pop_preserved
    test %r11, %r11
    jz 1f
    jmp *%r11
1:  mov %r10, %rax
    .irp register, rdi, rsi, rdx, rcx, r8, r9, r10
    xor %\register, %\register
    .endr
    ret
#endif
