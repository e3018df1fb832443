package dev.reftorture.harness.probe;

import dev.reftorture.explorer.program.Block;
import dev.reftorture.explorer.program.Instance;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.Outcome;
import dev.reftorture.harness.adapter.PayloadNames;
import dev.reftorture.probe.ProbedLibrary;
import dev.reftorture.probe.ProbedProcess;
import dev.reftorture.probe.ProbedProgram;
import dev.reftorture.scenarios.contract.ContractScenario;
import dev.reftorture.scenarios.contract.Payload;
import dev.reftorture.scenarios.contract.ScenarioRun;
import dev.reftorture.scenarios.contract.ThreadName;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A generated scenario on probed code, as the explorer runs it. */
final class ContractProgram implements ProbedProgram {
    final boolean countsRetains;

    private final ProbedCode code;
    private final ContractScenario scenario;

    private final PayloadNames names = new PayloadNames();

    ContractProgram(ProbedCode code, ContractScenario scenario, boolean countsRetains) {
        this.code = code;
        this.scenario = scenario;
        this.countsRetains = countsRetains;
    }

    void sawPayload(long address) {
        names.saw(address);
    }

    @Override
    public ProbedLibrary library() {
        return code.library();
    }

    @Override
    public List<String> actors() {
        return scenario.actorNames();
    }

    @Override
    public Instance start() {
        return new Run(library().start(), new ScenarioRun<>(scenario));
    }

    @Override
    public @Nullable String nameOf(long address, int size, @Nullable Block block) {
        String word = names.ofWord(address);
        // Looking up a field's name takes time, which a control's trace is not worth.
        return word != null || !countsRetains ? word : ProbedProgram.super.nameOf(address, size, block);
    }

    @Override
    public boolean isClientData(long address) {
        return names.ofWord(address) != null;
    }

    @Override
    public @Nullable String nameOf(Block block) {
        return names.ofBlock(block);
    }

    @Override
    public @Nullable String format(long value, int size) {
        return value == Payload.DESTROYED ? "destroyed" : ProbedProgram.super.format(value, size);
    }

    private final class Run implements Instance {
        private final ProbedProcess process;
        private final ScenarioRun<Long> run;

        Run(ProbedProcess process, ScenarioRun<Long> run) {
            this.process = process;
            this.run = run;
        }

        @Override
        public void setUp(Machine machine) {
            process.thread(ThreadName.MAIN.number(), machine).runConstructors();
            run.setUp(host(machine));
        }

        @Override
        public void actor(int index, Machine machine) {
            run.act(index, host(machine));
        }

        /** A violation has been raised by now, so no outcome needs to fail. */
        @Override
        public Outcome finish(Machine machine) {
            return new Outcome(run.finish(host(machine)), true);
        }

        @Override
        public Object resultOf(int actor) {
            return run.resultOf(actor);
        }

        private ProbedHost host(Machine machine) {
            return new ProbedHost(ContractProgram.this, process, machine);
        }
    }
}
