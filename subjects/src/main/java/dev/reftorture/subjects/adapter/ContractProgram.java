package dev.reftorture.subjects.adapter;

import static java.util.Objects.requireNonNull;

import dev.reftorture.explorer.program.Block;
import dev.reftorture.explorer.program.Instance;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Outcome;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.scenarios.contract.AdapterHost;
import dev.reftorture.scenarios.contract.ContractScenario;
import dev.reftorture.scenarios.contract.Leeway;
import dev.reftorture.scenarios.contract.Operation;
import dev.reftorture.scenarios.contract.Payload;
import dev.reftorture.scenarios.contract.RunObserver;
import dev.reftorture.scenarios.contract.ScenarioRun;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A generated scenario on an adapter, as the explorer runs it. Each language supplies the hosts. */
public abstract class ContractProgram implements Program {
    private final ContractScenario scenario;
    private final Purpose purpose;

    /** Set-up comes first, so the first of these is the first object's. */
    private final List<Long> payloads = new ArrayList<>();

    protected ContractProgram(ContractScenario scenario, Purpose purpose) {
        this.scenario = scenario;
        this.purpose = purpose;
    }

    /** The code in one run. */
    public interface Hosts {
        /** The phase is an actor's number, or one of those that {@link Block} has for the others. */
        AdapterHost<Long> of(int phase, Machine machine);

        /** What the latest phase has left for the final one apart from the machine, as a value with {@code equals}. */
        default Object unsharedState() {
            return List.of();
        }

        /** Asked after set-up: gives copies of the code as it is now. */
        default Optional<Supplier<Hosts>> snapshot() {
            return Optional.empty();
        }
    }

    /** Starts the code afresh on set-up's machine. */
    protected abstract Hosts setUp(Machine machine);

    public Purpose purpose() {
        return purpose;
    }

    public boolean countsRetains() {
        return purpose != Purpose.UNCOUNTED_RETAIN;
    }

    /** The payload at an address that the code has handed out. It tells {@code before} whether each access writes. */
    public Payload payloadAt(long address, Machine machine, Supplier<Site> site, Consumer<Boolean> before) {
        if (!payloads.contains(address)) {
            payloads.add(address);
        }
        return new Words(address, machine, site, before);
    }

    @Override
    public List<String> actors() {
        return scenario.actorNames();
    }

    @Override
    public Instance start() {
        return start(_ -> {});
    }

    /** The listener hears of each call of the adapter before it is made. */
    Run start(Consumer<Operation> listener) {
        return new Run(listener, null);
    }

    @Override
    public boolean mayLeak() {
        return scenario.mayLeak();
    }

    @Override
    public boolean hasLongPhases() {
        return scenario.hasACrowd();
    }

    @Override
    public @Nullable String nameOf(long address, int size, @Nullable Block block) {
        return wordAt(address);
    }

    @Override
    public @Nullable String nameOf(Block block) {
        return !payloads.isEmpty() && block.contains(payloads.getFirst()) ? "object" : null;
    }

    @Override
    public boolean isClientData(long address) {
        return wordAt(address) != null;
    }

    @Override
    public @Nullable String format(long value, int size) {
        if (size <= Short.BYTES && scenario.hasACrowd()) {
            return Long.toString(value);
        }
        return value == Payload.DESTROYED ? "destroyed" : null;
    }

    private @Nullable String wordAt(long address) {
        for (long payload : payloads) {
            if (address >= payload && address < payload + Payload.WORDS * Long.BYTES) {
                String word = "payload[" + (address - payload) / Long.BYTES + "]";
                return payload == payloads.getFirst() ? word : "another " + word;
            }
        }
        return null;
    }

    private record Words(long address, Machine machine, Supplier<Site> site, Consumer<Boolean> before)
            implements Payload {
        @Override
        public long read(int word) {
            before.accept(false);
            return machine.load(address + (long) word * Long.BYTES, Long.BYTES, MemoryOrder.PLAIN, site);
        }

        @Override
        public void write(int word, long value) {
            before.accept(true);
            machine.store(address + (long) word * Long.BYTES, Long.BYTES, value, MemoryOrder.PLAIN, site);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Words words && words.address == address;
        }

        @Override
        public int hashCode() {
            return Long.hashCode(address);
        }
    }

    final class Run implements Instance, RunObserver {
        private final ScenarioRun<Long> run;
        private final Consumer<Operation> listener;
        private @Nullable Hosts hosts;
        private @Nullable Machine last;
        private boolean countsUp;

        /** Those of the actors that have ended. */
        long instructions;

        private Run(Consumer<Operation> listener, @Nullable Run earlier) {
            this.listener = listener;
            run = earlier == null ? new ScenarioRun<>(scenario, this) : new ScenarioRun<>(earlier.run, this);
        }

        boolean wasDestroyed() {
            return run.wasDestroyed();
        }

        @Override
        public void calling(Operation operation) {
            countsUp = operation.countsUp();
            listener.accept(operation);
        }

        @Override
        public boolean isFreed(long address) {
            return requireNonNull(last).managed().isFreed(address);
        }

        @Override
        public boolean mayAbort() {
            return countsUp && scenario.allows(Leeway.STOPS);
        }

        @Override
        public Optional<Supplier<Instance>> snapshot() {
            return requireNonNull(hosts).snapshot().map(copies -> () -> {
                Run copy = new Run(listener, this);
                copy.hosts = copies.get();
                return copy;
            });
        }

        @Override
        public void setUp(Machine machine) {
            hosts = ContractProgram.this.setUp(machine);
            run.setUp(hosts.of(Block.SET_UP, machine));
        }

        @Override
        public void actor(int index, Machine machine) {
            AdapterHost<Long> host = requireNonNull(hosts).of(index, machine);
            run.act(index, host);
            instructions += host.instructions();
        }

        /** A violation has been raised by now, so no outcome needs to fail. */
        @Override
        public Outcome finish(Machine machine) {
            last = machine;
            return new Outcome(run.finish(requireNonNull(hosts).of(Block.FINAL_PHASE, machine)), true);
        }

        @Override
        public Object resultOf(int actor) {
            return List.of(run.resultOf(actor), requireNonNull(hosts).unsharedState());
        }
    }
}
