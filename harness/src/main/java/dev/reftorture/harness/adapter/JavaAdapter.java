package dev.reftorture.harness.adapter;

import static java.util.Objects.requireNonNull;

import dev.reftorture.api.ObjectAdapter;
import dev.reftorture.bytecode.JavaCode;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.program.Thrown;
import dev.reftorture.explorer.result.Exploration;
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
import dev.reftorture.harness.text.NearMiss;
import dev.reftorture.harness.witness.Origin;
import dev.reftorture.reports.results.Scenario;
import dev.reftorture.scenarios.contract.ContractScenario;
import dev.reftorture.scenarios.contract.Operation;
import dev.reftorture.subjects.adapter.ContractProgram;
import dev.reftorture.subjects.adapter.Purpose;
import dev.reftorture.subjects.jvm.AdapterClass;
import dev.reftorture.subjects.jvm.AdapterProgram;
import dev.reftorture.subjects.jvm.Fixture;
import dev.reftorture.subjects.jvm.LosingCount;
import dev.reftorture.subjects.jvm.NoneThrows;
import dev.reftorture.subjects.jvm.ObjectBridge;
import dev.reftorture.subjects.jvm.RandomCalls;
import dev.reftorture.subjects.jvm.StrongCalls;
import dev.reftorture.subjects.jvm.Watchdog;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** A user's Java adapter as a subject. The explorer interprets it, and the other engines run it. */
public final class JavaAdapter implements AdapterSubject, StressedSubject, LincheckedSubject {
    private static final long serialVersionUID = 1;

    /** How many Lincheck tries. */
    public static final int RANDOM_SCENARIOS = 20;

    private final String className;
    private final Duration timeout;
    private final boolean onMemory;
    private final @Nullable Origin origin;
    private final Map<String, Program> programs = new LinkedHashMap<>();
    private transient @Nullable Loaded loaded;
    private transient @Nullable JavaCode interpreted;
    private transient @Nullable ObjectBridge bridge;

    private record Loaded(AdapterClass adapter, AdapterScenarios scenarios, Watchdog watchdog) {}

    /** One call of the adapter may take {@code timeout}. With no origin its failures have no witness. */
    public JavaAdapter(AdapterClass adapter, Duration timeout, @Nullable Origin origin) {
        onMemory = adapter.isOnMemory();
        this.origin = origin;
        className = adapter.type().getName();
        this.timeout = timeout;
    }

    /** Throws an {@link IllegalArgumentException} that says why the class is no whole adapter, or which method is misspelt. */
    public static void validate(AdapterClass adapter) {
        adapter.validate();
        List<String> lacking = adapter.lacking();
        Arrays.stream(adapter.type().getMethods())
                .filter(method -> method.getDeclaringClass() != Object.class
                        && !method.getDeclaringClass().isInterface()
                        && !Modifier.isStatic(method.getModifiers()))
                .map(Method::getName)
                .filter(name -> !lacking.contains(name))
                .sorted()
                .forEach(name -> NearMiss.within(1, name, lacking).ifPresent(meant -> {
                    throw new IllegalArgumentException(adapter.label() + " has the method " + name
                            + ", which no scenario would call. Did you mean " + meant
                            + "? If not, give it another name.");
                }));
    }

    public static List<Engine> defaultEngines(AdapterClass adapter) {
        return adapter.isOnMemory()
                ? List.of(Engine.RC11, Engine.ARMV8)
                : List.of(Engine.JMM, Engine.JCSTRESS, Engine.LINCHECK_MODEL, Engine.LINCHECK_STRESS);
    }

    /** Why the engine cannot run this kind of adapter. The sentence starts with the engine's name, which is left out. */
    public static Optional<String> refusal(AdapterClass adapter, Engine engine) {
        boolean takes = switch (engine) {
            case SC, TSO, ARMV8 -> true;
            case RC11 -> adapter.isOnMemory();
            case JMM, JCSTRESS, LINCHECK_MODEL, LINCHECK_STRESS -> !adapter.isOnMemory();
            case SOAK, NATIVE -> false;
        };
        if (engine == Engine.NATIVE) {
            return Optional.of(" runs a program in C or C++.");
        }
        return takes
                ? Optional.empty()
                : Optional.of(" cannot run " + adapter.label() + ": it takes "
                        + (adapter.isOnMemory() ? "an ObjectAdapter." : "a MemoryAdapter."));
    }

    public static List<Scenario> scenariosOf(AdapterClass adapter, Engine.Kind kind) {
        if (kind == Engine.Kind.EXPLORER) {
            return AdapterScenarios.planned(adapter.offered(), adapter.tellsThreadsApart());
        } else if (kind != Engine.Kind.LINCHECK) {
            return AdapterCells.describe(adapter.stressedScenarios());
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
        loaded = new Loaded(
                adapter,
                new AdapterScenarios(
                        adapter.offered(),
                        session.cells().stream()
                                        .allMatch(cell -> cell.id().engine().isExplorer())
                                && adapter.tellsThreadsApart(),
                        scenario -> program(scenario, Purpose.SURVEY)),
                watchdog);
        Thread.ofPlatform().daemon().start(watchdog);
    }

    @Override
    public @Nullable Origin originOf(CellId cell) {
        return cell.variant() == null ? origin : null;
    }

    @Override
    public Model languageModel() {
        return onMemory ? Model.RC11 : Model.JMM;
    }

    @Override
    public List<String> caveats() {
        return requireNonNull(interpreted).caveats();
    }

    @Override
    public boolean hasMachineCode() {
        return false;
    }

    @Override
    public List<Target> targets(CellId cell) {
        Purpose purpose = cell.variant() == null ? Purpose.CHECK : Purpose.UNCOUNTED_RETAIN;
        return loaded().scenarios.of(cell.scenario()).stream()
                .map(scenario -> Contract.explored(
                        scenario, _ -> Forms.of(() -> program(scenario, purpose)), finding -> finding))
                .toList();
    }

    @Override
    public int cellsOfAModel() {
        return loaded().scenarios.cells();
    }

    @Override
    public List<String> gaps(Map<String, Exploration> found) {
        return Coverage.gaps(
                requireNonNull(interpreted).unreachedLines(loaded().adapter.type()), loaded().scenarios, found);
    }

    /** A fix is tried on every scenario, chosen or not. */
    @Override
    public Map<String, Program> programs() {
        if (programs.isEmpty()) {
            loaded().scenarios.all().forEach(scenario -> programs.put(scenario.id(), program(scenario, Purpose.CHECK)));
        }
        return programs;
    }

    @Override
    public Set<Operation> exercisedBy(String scenario) {
        return loaded().scenarios.one(scenario).exercised();
    }

    @Override
    public List<StressTest> stressTests(CellId cell) {
        return List.of(
                cell.variant() == null
                        ? stressed(cell.scenario(), requireNonNull(bridge))
                        : stressed(cell.scenario(), new ObjectBridge(new LosingCount())));
    }

    /** All scenarios share one instance of the adapter, which is made here. */
    @Override
    public Optional<Finding> unfitFor(CellId cell, Session session) {
        try {
            if (cell.variant() == null && bridge == null) {
                session.running(cell, timeout.multipliedBy(2).plusMinutes(1));
                loaded().watchdog.beat();
                bridge = new ObjectBridge((ObjectAdapter<?>) loaded().adapter.instantiate());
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

    private StressTest stressed(String scenario, ObjectBridge code) {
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
    private static Finding overrule(ObjectBridge code, @Nullable Throwable thrown, String scenario, Finding stressed) {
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

    private ContractProgram program(ContractScenario scenario, Purpose purpose) {
        AdapterClass adapter = loaded().adapter;
        if (interpreted == null) {
            interpreted = new JavaCode(adapter.type().getClassLoader());
        }
        return new AdapterProgram(adapter, scenario, purpose, interpreted, languageModel());
    }

    private ContractScenario scenario(String id) {
        return Contract.find(loaded().scenarios.fixed(), id).orElseThrow();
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
