package dev.reftorture.harness.cell;

import dev.reftorture.explorer.program.Model;
import dev.reftorture.reports.results.Control;
import dev.reftorture.reports.results.Named;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What can run a cell. This is the one list of engines: each switch on it, or on its kind, is exhaustive. */
public enum Engine implements Named {
    JCSTRESS(Kind.JCSTRESS, "Stress on this host's cores."),
    LINCHECK_STRESS(Kind.LINCHECK, "Random operations on this host's cores, held against a sequential model."),
    LINCHECK_MODEL(Kind.LINCHECK, "Lincheck's search of interleavings. It assumes sequential consistency."),
    SC(Kind.EXPLORER, "The explorer, over every interleaving."),
    TSO(Kind.EXPLORER, "The explorer, over every execution that x86 allows."),
    RC11(Kind.EXPLORER, "The explorer, over every execution that C11 allows. A data race is itself a defect."),
    ARMV8(Kind.EXPLORER, "The explorer, over every execution that ARMv8 allows."),
    JMM(Kind.EXPLORER, "The explorer, over every execution that Java allows. It takes ordinary bytecode."),
    SOAK(Kind.SOAK, "Generated programs on this host's cores."),
    NATIVE(Kind.NATIVE, "The program itself, run many times on this host's cores.");

    /** Engines of one kind have the same runner and the same JVM flags, and can share a child. */
    public enum Kind {
        EXPLORER,
        JCSTRESS,
        LINCHECK,
        SOAK,
        NATIVE
    }

    private final Kind kind;
    private final String description;

    Engine(Kind kind, String description) {
        this.kind = kind;
        this.description = description;
    }

    /** Those that run scenarios, and that {@code run --engine} names. */
    public static List<Engine> forScenarios() {
        return Arrays.stream(values())
                .filter(engine -> engine.kind != Kind.SOAK && engine.kind != Kind.NATIVE)
                .toList();
    }

    /** Those that {@code check --engine} names. */
    public static List<Engine> forChecks() {
        return Stream.concat(forScenarios().stream(), Stream.of(NATIVE)).toList();
    }

    public static Engine of(Model model) {
        return switch (model) {
            case SC -> SC;
            case TSO -> TSO;
            case RC11 -> RC11;
            case ARMV8 -> ARMV8;
            case JMM -> JMM;
        };
    }

    /** Describes a control, which these engines must catch. */
    public static Control control(String name, String broken, Predicate<Engine> catches) {
        return new Control(
                name,
                broken,
                forScenarios().stream().filter(catches).map(Engine::id).toList());
    }

    /** The models that run code of a language, the strongest first. */
    public static List<Engine> modelsFor(Model language) {
        return forScenarios().stream()
                .filter(Engine::isExplorer)
                .filter(engine -> (engine != RC11 && engine != JMM) || engine == of(language))
                .toList();
    }

    public Kind kind() {
        return kind;
    }

    public String description() {
        return description;
    }

    /** Only an engine that is the explorer has one. */
    public Model model() {
        return Arrays.stream(Model.values())
                .filter(model -> of(model) == this)
                .findFirst()
                .orElseThrow();
    }

    public boolean isExplorer() {
        return kind == Kind.EXPLORER;
    }

    /** Whether it runs real threads, and so needs the cores to itself and may miss a bug by bad luck. */
    public boolean isStress() {
        return switch (this) {
            case JCSTRESS, LINCHECK_STRESS, SOAK, NATIVE -> true;
            case LINCHECK_MODEL, SC, TSO, RC11, ARMV8, JMM -> false;
        };
    }

    /** Whether a missing release or acquire fails under it, on any host. */
    public boolean judgesOrders() {
        return switch (this) {
            case RC11, ARMV8, JMM -> true;
            case JCSTRESS, LINCHECK_STRESS, LINCHECK_MODEL, SC, TSO, SOAK, NATIVE -> false;
        };
    }

    /** An adapter is checked in this order. The engine that fails the most comes first, and a bug is shown under it. */
    public int turn() {
        return switch (this) {
            case RC11, JMM -> 0;
            case ARMV8 -> 1;
            case TSO -> 2;
            case SC -> 3;
            case JCSTRESS, LINCHECK_STRESS, LINCHECK_MODEL, SOAK, NATIVE -> 4;
        };
    }

    /** The flags of its child JVMs under every command, and after them the given ones. */
    public List<String> jvmFlags(List<String> more) {
        Stream<String> own = switch (kind) {
            case NATIVE -> Stream.of();
            // With less inlining the optimising compiler is done in half the time, and leaves a core to the search.
            case EXPLORER -> Stream.of("-XX:MaxInlineLevel=4", "-XX:FreqInlineSize=80", "-XX:InlineSmallCode=600");
            // jcstress pads its runners with @Contended, which is otherwise for the JDK alone.
            case JCSTRESS -> Stream.of("-Xmx1g", "-XX:InitialRAMPercentage=1", "-XX:-RestrictContended");
            case LINCHECK -> Stream.of("-Xmx1g", "-XX:+EnableDynamicAgentLoading", "-XX:TieredStopAtLevel=1");
            // The heap is fixed and touched at the start, so that any growth of the process is native memory.
            case SOAK -> Stream.of("-Xms128m", "-Xmx128m", "-XX:+AlwaysPreTouch");
        };
        // A JVM that is given two collectors does not start.
        boolean hasCollector = more.stream().anyMatch(flag -> flag.matches("-XX:\\+Use\\w+GC"));
        return Stream.of(hasCollector ? Stream.<String>of() : Stream.of("-XX:+UseSerialGC"), own, more.stream())
                .flatMap(flags -> flags)
                .toList();
    }
}
