/*
 * Usage: instrument LIBRARY INPUT.ll OUTPUT.s PASSES [LLVM OPTION...]
 * Runs LLVM's passes on intermediate code, and writes assembly. Only rustc's own LLVM can read what
 * rustc writes, and no toolchain is sure to have a command for that, so this calls the library that
 * rustc is linked to.
 */
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>

enum { OPTIMISE_LESS = 1, POSITION_INDEPENDENT = 2, DEFAULT_CODE_MODEL = 0, ASSEMBLY = 0 };

static void *library;

static void fail(const char *why) {
    fprintf(stderr, "error: %s\n", why);
    exit(1);
}

static void (*find(const char *name))(void) {
    void (*function)(void);
    *(void **)&function = dlsym(library, name);
    if (!function) {
        fail(dlerror());
    }
    return function;
}

#define LLVM(result, name, ...) ((result(*)(__VA_ARGS__))find("LLVM" #name))

static void start_target(void) {
#ifdef __aarch64__
    const char *target = "AArch64";
#else
    const char *target = "X86";
#endif
    const char *parts[] = {"TargetInfo", "Target", "TargetMC", "AsmPrinter", "AsmParser"};
    for (size_t index = 0; index < sizeof parts / sizeof *parts; index++) {
        char name[64];
        snprintf(name, sizeof name, "LLVMInitialize%s%s", target, parts[index]);
        find(name)();
    }
}

int main(int count, char **arguments) {
    if (count < 5 || !(library = dlopen(arguments[1], RTLD_LAZY))) {
        fail(count < 5 ? "too few arguments" : dlerror());
    }
    start_target();
    LLVM(void, ParseCommandLineOptions, int, char **, char *)(count - 4, arguments + 4, NULL);
    void *context = LLVM(void *, ContextCreate, void)();
    void *text, *module, *target;
    char *why;
    if (LLVM(int, CreateMemoryBufferWithContentsOfFile, char *, void **, char **)(arguments[2],
                                                                                  &text, &why) ||
        LLVM(int, ParseIRInContext, void *, void *, void **, char **)(context, text, &module,
                                                                      &why)) {
        fail(why);
    }
    char *triple = LLVM(char *, GetTarget, void *)(module);
    if (LLVM(int, GetTargetFromTriple, char *, void **, char **)(triple, &target, &why)) {
        fail(why);
    }
    void *machine =
        LLVM(void *, CreateTargetMachine, void *, char *, char *, char *, int, int,
             int)(target, triple, "", "", OPTIMISE_LESS, POSITION_INDEPENDENT, DEFAULT_CODE_MODEL);
    /* The comments say where inline assembly is. */
    LLVM(void, SetTargetMachineAsmVerbosity, void *, int)(machine, 1);
    void *options = LLVM(void *, CreatePassBuilderOptions, void)();
    void *error = LLVM(void *, RunPasses, void *, char *, void *, void *)(module, arguments[4],
                                                                          machine, options);
    if (error) {
        fail(LLVM(char *, GetErrorMessage, void *)(error));
    }
    if (LLVM(int, TargetMachineEmitToFile, void *, void *, char *, int,
             char **)(machine, module, arguments[3], ASSEMBLY, &why)) {
        fail(why);
    }
    return 0;
}
