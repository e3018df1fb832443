package dev.reftorture.harness.jvm;

import dev.reftorture.explorer.program.Block;
import dev.reftorture.explorer.program.Instance;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.Outcome;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.harness.adapter.PayloadNames;
import dev.reftorture.scenarios.contract.ContractScenario;
import dev.reftorture.scenarios.contract.Payload;
import dev.reftorture.scenarios.contract.ScenarioRun;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A generated scenario on a memory adapter, as the explorer runs it. */
final class MemoryProgram implements Program {
    private final AdapterClass adapter;
    private final ContractScenario scenario;
    private final boolean countsRetains;
    private final Watchdog watchdog;
    private final PayloadNames names = new PayloadNames();

    /** With {@code countsRetains} false this is the control, in which a retain never reaches the code. */
    MemoryProgram(AdapterClass adapter, ContractScenario scenario, boolean countsRetains, Watchdog watchdog) {
        this.adapter = adapter;
        this.scenario = scenario;
        this.countsRetains = countsRetains;
        this.watchdog = watchdog;
    }

    @Override
    public List<String> actors() {
        return scenario.actorNames();
    }

    @Override
    public Instance start() {
        watchdog.beat();
        MemoryHost host = new MemoryHost(names, countsRetains);
        ScenarioRun<Long> run = new ScenarioRun<>(scenario);
        return new Instance() {
            @Override
            public void setUp(Machine machine) {
                host.construct(adapter, machine);
                run.setUp(host.on(machine));
            }

            @Override
            public void actor(int index, Machine machine) {
                run.act(index, host.on(machine));
            }

            // A violation has been raised by now, so no outcome needs to fail.
            @Override
            public Outcome finish(Machine machine) {
                return new Outcome(run.finish(host.on(machine)), true);
            }

            @Override
            public Object resultOf(int actor) {
                return run.resultOf(actor);
            }
        };
    }

    @Override
    public @Nullable String nameOf(long address, int size, @Nullable Block block) {
        return names.ofWord(address);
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
        return value == Payload.DESTROYED ? "destroyed" : null;
    }
}
