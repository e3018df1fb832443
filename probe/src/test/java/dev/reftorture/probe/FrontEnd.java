package dev.reftorture.probe;

import dev.reftorture.aarch64.Build;
import dev.reftorture.probe.compile.ProbeCompiler;
import dev.reftorture.probe.compile.ProbedBinary;
import dev.reftorture.probe.compile.Sources;
import dev.reftorture.probe.compile.Toolchain;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** The ways in which a test's source reaches the explorer. */
enum FrontEnd {
    GCC,
    CLANG,
    MACHINE_CODE;

    ProbedLibrary load(String resource, String... flags) {
        return this == MACHINE_CODE
                ? ProbedLibrary.forArm(sources(resource, flags), Build.LSE, Set.of())
                : ProbedLibrary.load(compile(resource, flags), Set.of());
    }

    /** With hooks, for this host. */
    ProbedBinary compile(String resource, String... flags) {
        Toolchain toolchain = this == CLANG ? new Toolchain("clang", "clang++") : new Toolchain("gcc", "g++");
        return new ProbeCompiler(toolchain).compile(sources(resource, flags));
    }

    private static Sources sources(String resource, String... flags) {
        return new Sources(List.of(Path.of("src/test/resources/dev/reftorture/probe", resource)), List.of(flags));
    }
}
