package dev.reftorture.subjects.nativecode;

import dev.reftorture.aarch64.Build;
import dev.reftorture.probe.ProbedLibrary;
import dev.reftorture.probe.compile.ProbeCompiler;
import dev.reftorture.probe.compile.ProbedBinary;
import dev.reftorture.probe.compile.Toolchain;
import dev.reftorture.scenarios.contract.ContractScenario;
import dev.reftorture.scenarios.contract.Operation;
import dev.reftorture.subjects.adapter.ContractProgram;
import dev.reftorture.subjects.adapter.Purpose;
import java.nio.file.Path;
import java.util.Set;

/** A program, or an adapter and the code behind it, loaded under the probe. Each way of loading may throw a {@link BuildException}. */
public record ProbedCode(ProbedLibrary library, Set<Operation> offered) {
    public static ProbedCode compile(AdapterSources sources, Toolchain toolchain) {
        return load(sources, new ProbeCompiler(toolchain).compile(sources.withHeader()));
    }

    public static ProbedCode load(AdapterSources sources, ProbedBinary binary) {

        return of(sources, ProbedLibrary.load(binary, Set.of(AdapterSources.DESTROYED)));
    }

    public static ProbedCode prebuilt(AdapterSources sources) {
        return of(
                sources,
                ProbedLibrary.prebuilt(
                        Path.of(sources.files().getFirst()).toAbsolutePath(), Set.of(AdapterSources.DESTROYED)));
    }

    /** The same code as the cross compiler builds it. */
    public static ProbedCode onArm(AdapterSources sources, Build build) {
        return onArm(sources, build.compile(sources.withHeader()), build);
    }

    public static ProbedCode onArm(AdapterSources sources, ProbedBinary binary, Build build) {
        return of(sources, ProbedLibrary.forArm(binary, sources.withHeader(), build, Set.of(AdapterSources.DESTROYED)));
    }

    private static ProbedCode of(AdapterSources sources, ProbedLibrary library) {
        return new ProbedCode(library, library.isProgram() ? Set.of() : sources.offered(library.symbols()));
    }

    public ContractProgram program(ContractScenario scenario, Purpose purpose) {
        return new NativeProgram(library, scenario, purpose);
    }
}
