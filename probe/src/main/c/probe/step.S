/*
 * void probe_step(state, code): runs one x86-64 instruction, which a ret follows, on the registers in
 * `state`, and puts them back there. Keep the offsets in step with HostProcessor.java.
 */
#ifdef __x86_64__
#define FLAGS 128
#define EXTENDED 256
#define COMPONENTS_IN_USE (EXTENDED + 512)

/* x87, SSE, AVX and AVX-512. */
#define COMPONENTS 0xe7
#define HAS_XSAVE (1 << 27)

/* All but rsp, which stays this thread's, and rdi, which points to the state. */
.macro each_register action
    .set place, 0
    .irp register, rax, rcx, rdx, rbx, rsp, rbp, rsi, rdi, r8, r9, r10, r11, r12, r13, r14, r15
    .if place != 32 && place != 56
    \action %\register
    .endif
    .set place, place + 8
    .endr
.endm

.macro restore register
    mov place(%rdi), \register
.endm

.macro save register
    mov \register, place(%rdi)
.endm

    .data
/* The components that this processor has, 0 if it has no xsave, and -1 until that is known. */
components:
    .long -1

    .text
    .globl probe_step
    .type probe_step, @function
probe_step:
    .irp register, rbp, rbx, r12, r13, r14, r15, rdi, rsi, rax
    push %\register
    .endr
    stmxcsr (%rsp)
    fnstcw 4(%rsp)

    mov components(%rip), %eax
    cmp $-1, %eax
    jne 2f
    mov $1, %eax
    cpuid
    xor %eax, %eax
    test $HAS_XSAVE, %ecx
    jz 1f
    xor %ecx, %ecx
    xgetbv
    and $COMPONENTS, %eax
1:  mov %eax, components(%rip)

2:  xor %edx, %edx
    test %eax, %eax
    jz 3f
    /* Java writes the vector registers itself, whatever xsave last said of them. */
    orl $3, COMPONENTS_IN_USE(%rdi)
    xrstor EXTENDED(%rdi)
    jmp 4f
3:  fxrstor EXTENDED(%rdi)
4:  push FLAGS(%rdi)
    popf
    each_register restore
    mov 56(%rdi), %rdi

    call *8(%rsp)

    xchg %rdi, 16(%rsp)
    each_register save
    pushf
    pop FLAGS(%rdi)
    mov 16(%rsp), %rax
    mov %rax, 56(%rdi)
    cld
    mov components(%rip), %eax
    xor %edx, %edx
    test %eax, %eax
    jz 5f
    xsave EXTENDED(%rdi)
    test $4, %eax
    jz 5f
    vzeroupper
    /* xsave need not write registers that are all zeros. */
5:  fxsave EXTENDED(%rdi)

    fninit
    ldmxcsr (%rsp)
    fldcw 4(%rsp)
    .irp register, rax, rsi, rdi, r15, r14, r13, r12, rbx, rbp
    pop %\register
    .endr
    ret
#endif
