package dev.reftorture.harness.probe;

import dev.reftorture.aarch64.Build;
import dev.reftorture.aarch64.MachineCode;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.probe.HardwareLibrary;
import dev.reftorture.probe.ProbedLibrary;
import dev.reftorture.probe.compile.BuildException;
import dev.reftorture.probe.compile.ProbeCompiler;
import dev.reftorture.probe.compile.Toolchain;
import dev.reftorture.scenarios.contract.ContractScenario;
import dev.reftorture.scenarios.contract.ContractScenarios;
import dev.reftorture.scenarios.contract.Operation;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** An adapter and the code behind it, loaded under the probe. */
public record ProbedCode(AdapterSources sources, ProbedLibrary library, Set<Operation> offered) {
    private static final String DESTROYED = "torture_destroyed";

    /** Throws a {@link BuildException} if the sources do not build, or are no whole adapter. */
    public static ProbedCode load(AdapterSources sources, Toolchain toolchain) {
        HardwareLibrary.defineDestroyed();
        ProbedLibrary library =
                ProbedLibrary.load(new ProbeCompiler(toolchain).compile(sources.withHeader()), Set.of(DESTROYED));
        if (library.find(DESTROYED).isPresent()) {
            throw new BuildException("reftorture supplies " + DESTROYED + ". Call it, and do not define it.");
        }
        for (Operation operation : Operation.values()) {
            String mangled = "_Z" + operation.function().length() + operation.function();
            if (library.find(operation.function()).isEmpty()
                    && library.symbols().stream().anyMatch(symbol -> symbol.startsWith(mangled))) {
                throw new BuildException(
                        operation.function()
                                + " has C++ linkage. Include reftorture.h, and give it the parameters that are declared there.");
            }
        }
        return new ProbedCode(
                sources, library, sources.offered(name -> library.find(name).isPresent()));
    }

    /** The same code as the cross compiler builds it. */
    public static ProbedCode onArm(AdapterSources sources, Build build) {
        ProbedLibrary library = MachineCode.load(sources.withHeader(), build, Set.of(DESTROYED));
        return new ProbedCode(
                sources, library, sources.offered(name -> library.find(name).isPresent()));
    }

    public List<ContractScenario> scenarios() {
        return ContractScenarios.of(offered, library.tellsThreadsApart() || offered.contains(Operation.QUIESCE));
    }

    public Program program(ContractScenario scenario) {
        return new ContractProgram(this, scenario, true);
    }

    /** The control: the same program, but a retain hands back its argument and never reaches the code. */
    public Program programWithUncountedRetain(ContractScenario scenario) {
        return new ContractProgram(this, scenario, false);
    }

    /** Names that look like the adapter's and are not. One may be an optional function that is misspelt. */
    public List<String> strayFunctions() {
        return library.symbols().stream()
                .filter(symbol -> symbol.matches("torture_\\w+"))
                .filter(symbol -> Arrays.stream(Operation.values())
                        .noneMatch(operation -> operation.function().equals(symbol)))
                .sorted()
                .toList();
    }
}
