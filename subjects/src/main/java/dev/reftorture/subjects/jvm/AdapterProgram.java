package dev.reftorture.subjects.jvm;

import dev.reftorture.bytecode.JavaCode;
import dev.reftorture.bytecode.JavaProgram;
import dev.reftorture.explorer.program.Block;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.scenarios.contract.ContractScenario;
import dev.reftorture.subjects.adapter.ContractProgram;
import dev.reftorture.subjects.adapter.Purpose;
import org.jspecify.annotations.Nullable;

/** A generated scenario on a Java adapter, interpreted. */
public final class AdapterProgram extends ContractProgram implements JavaProgram {
    private final AdapterClass adapter;
    private final ContractScenario scenario;
    private final JavaCode code;
    private final Model model;

    public AdapterProgram(
            AdapterClass adapter, ContractScenario scenario, Purpose purpose, JavaCode code, Model model) {
        super(scenario, purpose);
        this.adapter = adapter;
        this.scenario = scenario;
        this.code = code;
        this.model = model;
    }

    @Override
    public JavaCode code() {
        return code;
    }

    @Override
    public Model model() {
        return model;
    }

    @Override
    public JavaProgram with(JavaCode other, Model under) {
        return new AdapterProgram(adapter, scenario, purpose(), other, under);
    }

    @Override
    protected Hosts setUp(Machine machine) {
        InterpretedAdapter host = adapter.isOnMemory()
                ? new InterpretedMemoryAdapter(this, adapter)
                : new InterpretedObjectAdapter(this, adapter);
        code.countAsCoverage(purpose() == Purpose.CHECK);
        host.start(machine);
        return host;
    }

    @Override
    public @Nullable String nameOf(long address, int size, @Nullable Block block) {
        String payload = super.nameOf(address, size, block);
        return payload != null ? payload : JavaProgram.super.nameOf(address, size, block);
    }

    /** A memory adapter names C's orders. */
    @Override
    public String nameOf(MemoryOrder order) {
        return adapter.isOnMemory() ? order.id() : JavaProgram.super.nameOf(order);
    }

    @Override
    public boolean mayUseLdapr() {
        return adapter.isOnMemory();
    }
}
