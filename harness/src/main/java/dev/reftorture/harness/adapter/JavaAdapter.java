package dev.reftorture.harness.adapter;

import static java.util.Objects.requireNonNull;

import dev.reftorture.api.ObjectAdapter;
import dev.reftorture.bytecode.Watch;
import dev.reftorture.bytecode.WatchingLoader;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.program.Thrown;
import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.finding.Cause;
import dev.reftorture.harness.finding.Evidence;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.finding.Tally;
import dev.reftorture.harness.runner.Session;
import dev.reftorture.harness.runner.explorer.AdapterSubject;
import dev.reftorture.harness.runner.explorer.Forms;
import dev.reftorture.harness.runner.explorer.Target;
import dev.reftorture.harness.runner.jcstress.StressTest;
import dev.reftorture.harness.runner.jcstress.StressedSubject;
import dev.reftorture.harness.runner.lincheck.LincheckedSubject;
import dev.reftorture.reports.results.Scenario;
import dev.reftorture.scenarios.contract.ContractScenario;
import dev.reftorture.scenarios.contract.Operation;
import dev.reftorture.subjects.jvm.AdapterClass;
import dev.reftorture.subjects.jvm.Fixture;
import dev.reftorture.subjects.jvm.LosingCount;
import dev.reftorture.subjects.jvm.MemoryProgram;
import dev.reftorture.subjects.jvm.NoneThrows;
import dev.reftorture.subjects.jvm.ObjectBridge;
import dev.reftorture.subjects.jvm.RandomCalls;
import dev.reftorture.subjects.jvm.StrongCalls;
import dev.reftorture.subjects.jvm.Watchdog;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** A user's Java adapter as a subject. The explorer takes a memory adapter, and the other engines an object adapter. */
public final class JavaAdapter implements AdapterSubject, StressedSubject, LincheckedSubject {
    private static final long serialVersionUID = 1;

    private static final String IF_UNSEEN = " Keep shared state in the Memory, or write an ObjectAdapter.";

    private final String className;
    private final Duration timeout;
    private final Map<String, Program> programs = new LinkedHashMap<>();
    private transient @Nullable Loaded loaded;
    private transient @Nullable AdapterClass watched;
    private transient @Nullable ObjectBridge<?> bridge;

    private record Loaded(AdapterClass adapter, List<ContractScenario> scenarios, Watchdog watchdog) {}

    /** One call of the adapter may take {@code timeout}. */
    public JavaAdapter(AdapterClass adapter, Duration timeout) {
        className = adapter.type().getName();
        this.timeout = timeout;
    }

    public static List<Scenario> scenariosOf(AdapterClass adapter, Engine.Kind kind) {
        if (kind != Engine.Kind.LINCHECK) {
            return AdapterCells.describe(adapter.scenarios());
        }
        return RandomCalls.among(adapter.offered()).stream()
                .map(calls -> new Scenario(calls.scenario(), "Two owners make random calls.", 2, null, List.of()))
                .toList();
    }

    @Override
    public void open(Session session) {
        AdapterClass adapter = load(JavaAdapter.class.getClassLoader());
        Watchdog watchdog = new Watchdog(
                adapter, timeout, (sentence, stack) -> session.abandon(sentence, Evidence.Stack.of(stack)));
        loaded = new Loaded(adapter, adapter.scenarios(), watchdog);
        Thread.ofPlatform().daemon().start(watchdog);
    }

    @Override
    public boolean hasMachineCode() {
        return false;
    }

    @Override
    public List<Target> targets(CellId cell) {
        ContractScenario scenario = scenario(cell.scenario());
        return List.of(Contract.explored(
                scenario,
                _ -> Forms.of(() -> program(scenario, cell.variant() == null)),
                finding -> finding instanceof Finding.Unseen blind
                        ? new Finding.Unseen(blind.tally(), blind.sentence() + IF_UNSEEN, blind.place())
                        : finding));
    }

    /** A fix is tried on every scenario, chosen or not. */
    @Override
    public Map<String, Program> programs() {
        if (programs.isEmpty()) {
            loaded().scenarios.forEach(scenario -> programs.put(scenario.id(), program(scenario, true)));
        }
        return programs;
    }

    @Override
    public Set<Operation> exercisedBy(String scenario) {
        return scenario(scenario).exercised();
    }

    @Override
    public List<StressTest> stressTests(CellId cell) {
        return List.of(
                cell.variant() == null
                        ? stressed(cell.scenario(), requireNonNull(bridge))
                        : stressed(cell.scenario(), new ObjectBridge<>(new LosingCount())));
    }

    /** All scenarios share one instance of the adapter, which is made here. */
    @Override
    public Optional<Finding> unfitFor(CellId cell, Session session) {
        try {
            if (cell.variant() == null && bridge == null) {
                session.running(cell, timeout.multipliedBy(2).plusMinutes(1));
                loaded().watchdog.beat();
                bridge = new ObjectBridge<>((ObjectAdapter<?>) loaded().adapter.instantiate());
            }
            return Optional.empty();
        } catch (RuntimeException | AssertionError | ExceptionInInitializerError thrown) {
            return Optional.of(new Finding.Failed(Tally.NONE, 0, Cause.thrown(cell.scenario(), thrown)));
        }
    }

    @Override
    public Specification specification(CellId cell, Runnable invoked) {
        AdapterClass code = cell.variant() == null ? loaded().adapter : new AdapterClass(LosingCount.class);
        RandomCalls calls = RandomCalls.ofScenario(cell.scenario());
        boolean asksUnique = code.offered().contains(Operation.IS_UNIQUE);
        Watchdog watchdog = loaded().watchdog;
        AtomicBoolean inSetUp = new AtomicBoolean();
        StrongCalls.use(() -> {
            watchdog.beat();
            invoked.run();
            return new Fixture(code, calls, asksUnique, inSetUp.get());
        });
        return new Specification(
                calls.specification(),
                NoneThrows.class,
                calls.weight(),
                new AdapterCode(code.type(), () -> inSetUp.set(true)));
    }

    private <R> StressTest stressed(String scenario, ObjectBridge<R> code) {
        Watchdog watchdog = loaded().watchdog;
        // A failure is reported at once and again when sampling ends, and the bridge tells of an exception only once.
        AtomicReference<@Nullable Throwable> thrown = new AtomicReference<>();
        return Contract.stressed(
                scenario(scenario),
                destroyed -> {
                    watchdog.beat();
                    return code.reportingTo(destroyed);
                },
                false,
                finding -> {
                    code.takeThrown().ifPresent(first -> thrown.compareAndSet(null, first));
                    return overrule(code, thrown.get(), scenario, finding);
                });
    }

    /** What the code has thrown says more than the outcomes that came of it. */
    private static Finding overrule(
            ObjectBridge<?> code, @Nullable Throwable thrown, String scenario, Finding stressed) {
        Tally tally = stressed.tally();
        return Optional.ofNullable(thrown)
                .<Finding>map(first -> Thrown.isFaultOfTheCode(first)
                        ? new Finding.Failed(tally, tally.samples(), Cause.thrown(scenario, first))
                        : new Finding.Bounded(tally, "The code could not run: " + first))
                .orElse(
                        code.hasDestroyedElsewhere()
                                ? new Finding.Unseen(
                                        tally,
                                        "A destructor ran on a thread of the code's own, where stress cannot follow.")
                                : stressed);
    }

    private Program program(ContractScenario scenario, boolean countsRetains) {
        if (watched == null) {
            Watch.suspend();
            watched = load(new WatchingLoader(JavaAdapter.class.getClassLoader()));
        }
        return new MemoryProgram(watched, scenario, countsRetains, loaded().watchdog);
    }

    private ContractScenario scenario(String id) {
        return Contract.find(loaded().scenarios, id).orElseThrow();
    }

    private Loaded loaded() {
        return requireNonNull(loaded);
    }

    private AdapterClass load(ClassLoader loader) {
        try {
            return new AdapterClass(Class.forName(className, false, loader));
        } catch (ClassNotFoundException e) {
            throw new LinkageError("The child JVM's class path lacks " + className, e);
        }
    }
}
