package dev.reftorture.subjects.nativecode;

import dev.reftorture.explorer.program.Block;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.probe.ProbedLibrary;
import dev.reftorture.probe.ProbedProcess;
import dev.reftorture.probe.ProbedProgram;
import dev.reftorture.scenarios.contract.AdapterHost;
import dev.reftorture.scenarios.contract.ContractScenario;
import dev.reftorture.scenarios.contract.ThreadName;
import dev.reftorture.subjects.adapter.ContractProgram;
import dev.reftorture.subjects.adapter.Purpose;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A generated scenario on probed code. */
final class NativeProgram extends ContractProgram implements ProbedProgram {
    private final ProbedLibrary library;

    NativeProgram(ProbedLibrary library, ContractScenario scenario, Purpose purpose) {
        super(scenario, purpose);
        this.library = library;
    }

    @Override
    public ProbedLibrary library() {
        return library;
    }

    @Override
    protected Hosts setUp(Machine setUp) {
        ProbedProcess process = library.start();
        if (purpose() == Purpose.CHECK) {
            process.countAsCoverage();
        }
        process.thread(ThreadName.MAIN.number(), setUp).runConstructors();
        return hostsIn(process);
    }

    private Hosts hostsIn(ProbedProcess process) {
        return new Hosts() {
            @Override
            public AdapterHost<Long> of(int phase, Machine machine) {
                return new ProbedHost(NativeProgram.this, process, machine);
            }

            @Override
            public Optional<Supplier<Hosts>> snapshot() {
                return Optional.of(() -> hostsIn(process.copy()));
            }
        };
    }

    @Override
    public @Nullable String nameOf(long address, int size, @Nullable Block block) {
        String word = super.nameOf(address, size, block);
        // Looking up a field's name takes time, which a control's trace is not worth.
        return word != null || !countsRetains() ? word : ProbedProgram.super.nameOf(address, size, block);
    }

    @Override
    public @Nullable String format(long value, int size) {
        String text = super.format(value, size);
        return text != null ? text : ProbedProgram.super.format(value, size);
    }
}
