/*
 * run(state, code) loads registers from the state, calls the code and stores them back. The state is the words that
 * Rig names. The code finds rbp pointing to the middle of the state's memory.
 */
#define INTEL(text) __asm__(".text\n.intel_syntax noprefix\n" text "\n.att_syntax\n");
#define FUNCTION(name, code) INTEL(".global " name "\n.type " name ", @function\n" name ": " code "\n ret")

#define EACH_REGISTER(move)                                                                                  \
    move("mov", "rax", "0") move("mov", "rbx", "8") move("mov", "rcx", "16") move("mov", "rdx", "24")        \
    move("mov", "rsi", "32") move("mov", "rdi", "40") move("mov", "r8", "48")                                \
    move("movups", "xmm0", "64") move("movups", "xmm1", "80")
#define LOAD(op, name, offset) op " " name ", [r10 + " offset "]; "
#define STORE(op, name, offset) op " [r10 + " offset "], " name "; "

FUNCTION("run", "push rbx; push rbp; mov r10, rdi; mov r11, rsi; lea rbp, [r10 + 160]; " EACH_REGISTER(LOAD)
                "push [r10 + 56]; popfq; call r11; pushfq; pop [r10 + 56]; " EACH_REGISTER(STORE) "cld; pop rbp; pop rbx")

/* Runs a string instruction up to 3 times. The pointers end as offsets, since the two memories lie apart. */
INTEL(".macro on_strings instruction:vararg\n"
      "and ecx, 3; lea rsi, [rbp - 16]; mov rdi, rbp; \\instruction\n"
      "not rbp; lea rsi, [rsi + rbp]; lea rdi, [rdi + rbp]\n"
      ".endm")
