/* Threads of message passing and load buffering, in assembly so that no compiler removes a dependency. */
__attribute__((visibility("hidden"))) long x, y;

/* x1 points to x and x2 to y. The result is x0. */
#define THREAD(name, code)                                                                         \
    __asm__(".text\n.global " #name "\n.type " #name ", %function\n" #name ":\n"                   \
            "adrp x1, x\n add x1, x1, :lo12:x\n adrp x2, y\n add x2, x2, :lo12:y\n"            \
            "mov x0, 0\n mov x3, 1\n" code "\n ret\n");

THREAD(publish, "str x3, [x1]; stlr x3, [x2]")
THREAD(publish_with_dmb_st, "str x3, [x1]; dmb ishst; str x3, [x2]")
THREAD(publish_with_dmb_ld, "str x3, [x1]; dmb ishld; str x3, [x2]")
THREAD(publish_with_dmb_nsh, "str x3, [x1]; dmb nsh; str x3, [x2]")

/* Reads y into x4 and x into x5. A result of 2 is the flag without the data. */
#define RECEIVE(name, code) THREAD(name, code "; add x0, x5, x4, lsl 1")
#define VIA_X6 "; ldr x5, [x1, x6]"

RECEIVE(unordered, "ldr x4, [x2]; ldr x5, [x1]")
RECEIVE(acquire, "ldar x4, [x2]; ldr x5, [x1]")
RECEIVE(address, "ldr x4, [x2]; eor x6, x4, x4" VIA_X6)
RECEIVE(overwritten, "ldr x4, [x2]; eor x6, x4, x4; mov x6, 0" VIA_X6)
RECEIVE(spilled, "ldr x4, [x2]; eor x6, x4, x4; str x6, [sp, -16]!; mov x6, 0; ldr x6, [sp], 16" VIA_X6)
RECEIVE(spill_overwritten, "ldr x4, [x2]; eor x6, x4, x4; str x6, [sp, -16]!; str xzr, [sp]; ldr x6, [sp], 16" VIA_X6)
RECEIVE(vector, "ldr x4, [x2]; dup v0.2d, x4; eor v0.16b, v0.16b, v0.16b; fmov x6, d0" VIA_X6)
RECEIVE(branch, "ldr x4, [x2]; cbz x4, 1f; 1: ldr x5, [x1]")
RECEIVE(branch_and_isb, "ldr x4, [x2]; cbz x4, 1f; 1: isb; ldr x5, [x1]")
RECEIVE(picked, "ldr x4, [x2]; cmp x4, 0; csel x6, x0, x0, eq" VIA_X6)
RECEIVE(chosen, "ldr x4, [x2]; eor x7, x4, x4; cmp x0, 0; csel x6, x7, x0, eq" VIA_X6)
RECEIVE(not_chosen, "ldr x4, [x2]; eor x7, x4, x4; cmp x0, 0; csel x6, x7, x0, ne" VIA_X6)
RECEIVE(update, "ldadd x0, x4, [x2]; dmb ishld; ldr x5, [x1]")
RECEIVE(exclusive, "1: ldaxr x4, [x2]; stxr w6, x4, [x2]; cbnz w6, 1b; ldr x5, [x1]")

/* Each reads one word and writes 1 to the other. Both results are 1 only if a write passes a read. */
THREAD(echo, "ldar x0, [x2]; str x3, [x1]")
#define PASS_ON(name, code) THREAD(name, "ldr x0, [x1]; " code "; str x3, [x2]")

PASS_ON(independent, "nop")
PASS_ON(data, "eor x4, x0, x0; add x3, x3, x4")
PASS_ON(flags, "cmp x0, 5; b.eq 1f; 1: nop")
PASS_ON(flags_overwritten, "cmp x0, 5; cmp x3, 5; b.eq 1f; 1: nop")
PASS_ON(picked_data, "cmp x0, 5; csel x3, x3, x3, eq")
PASS_ON(indirect_jump, "eor x4, x0, x0; adr x5, 1f; add x5, x5, x4; br x5; 1: nop")

THREAD(try_once, "ldxr x4, [x1]; stxr w0, x3, [x1]")
THREAD(try_after_clrex, "ldxr x4, [x1]; clrex; stxr w0, x3, [x1]")
THREAD(count, "1: ldxr x0, [x1]; add x4, x0, 1; stxr w5, x4, [x1]; cbnz w5, 1b")

/* Each adds 1 to both halves of a pair, and returns the sum of the halves before. A torn pair would be odd. */
__attribute__((visibility("hidden"))) _Alignas(16) long pair[2];
#define ON_PAIR(name, code) THREAD(name, "adrp x1, pair; add x1, x1, :lo12:pair; " code "; add x0, x4, x5")
#define NEXT_PAIR "add x6, x4, 1; add x7, x5, 1; "

ON_PAIR(exclusive_pair, "1: ldxp x4, x5, [x1]; " NEXT_PAIR "stxp w8, x6, x7, [x1]; cbnz w8, 1b")
ON_PAIR(swapped_pair, "mov x4, 0; mov x5, 0; 1: mov x8, x4; " NEXT_PAIR "casp x4, x5, x6, x7, [x1]; cmp x4, x8; b.ne 1b")
ON_PAIR(load_pair, "ldp x4, x5, [x1]")
