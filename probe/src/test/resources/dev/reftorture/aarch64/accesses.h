/* Runs one encoded instruction on known registers and shared memory, and digests all that it may change. */
#define SCATTER 0x9e3779b97f4a7c15UL
enum { WORDS = 32, REGISTERS = 16 };

static _Alignas(16) unsigned long memory[WORDS];

typedef unsigned long *stub(unsigned long *base, long index, unsigned long *registers);

static __attribute__((noinline)) unsigned long digest_of(stub *run) {
    unsigned long registers[REGISTERS];
    for (int i = 0; i < WORDS; i++) memory[i] = (i + 1) * SCATTER;
    for (int i = 0; i < REGISTERS; i++) registers[i] = (i + 15) * SCATTER;
    unsigned long digest = (char *)run(memory + WORDS / 2, 3, registers) - (char *)memory;
    for (int i = 0; i < REGISTERS; i++) digest = digest * 31 + registers[i];
    for (int i = 0; i < WORDS; i++) digest = digest * 31 + memory[i];
    return digest;
}

#define MOVE(op) op " x2, x3, [x9]; " op " x4, x5, [x9, 16]; " op " q2, q3, [x9, 32]; " \
                 op " q4, q5, [x9, 64]; " op " q6, q7, [x9, 96]; "

#define TRY(word)                                                                                  \
    __attribute__((visibility("hidden"))) stub run_##word;                                         \
    __asm__(".text; .global run_" #word "; run_" #word ": mov x9, x2; " MOVE("ldp")                \
            ".inst 0x" #word "; " MOVE("stp") "ret");                                              \
    unsigned long try_##word(void) { return digest_of(run_##word); }
