package dev.reftorture.harness.orderings;

import dev.reftorture.aarch64.Build;
import dev.reftorture.harness.host.Programs;
import java.util.List;

/** An instruction set, and the gcc that emits it. Debian's native compilers answer to these names too. */
record CompilerTarget(String name, String tools, List<String> flags) {
    static final List<CompilerTarget> ALL = List.of(
            new CompilerTarget("x86-64", "x86_64-linux-gnu-", List.of()),
            new CompilerTarget("AArch64 with LSE", Build.TOOLS, Build.LSE.flags()),
            new CompilerTarget("AArch64 without LSE", Build.TOOLS, Build.EXCLUSIVE_PAIRS.flags()),
            new CompilerTarget("RISC-V", "riscv64-linux-gnu-", List.of()));

    boolean isInstalled() {
        return Programs.isInstalled(tools + "gcc");
    }
}
