package dev.reftorture.subjects.jvm;

import dev.reftorture.explorer.program.Machine;
import dev.reftorture.scenarios.contract.AdapterHost;
import dev.reftorture.scenarios.contract.ContractScenario;
import dev.reftorture.subjects.adapter.ContractProgram;
import java.util.function.Function;

/** A generated scenario on a memory adapter. */
public final class MemoryProgram extends ContractProgram {
    private final AdapterClass adapter;
    private final Watchdog watchdog;

    public MemoryProgram(AdapterClass adapter, ContractScenario scenario, boolean countsRetains, Watchdog watchdog) {
        super(scenario, countsRetains);
        this.adapter = adapter;
        this.watchdog = watchdog;
    }

    @Override
    protected Function<Machine, AdapterHost<Long>> setUp(Machine machine) {
        watchdog.beat();
        MemoryHost host = new MemoryHost(this);
        host.construct(adapter, machine);
        return host::on;
    }
}
