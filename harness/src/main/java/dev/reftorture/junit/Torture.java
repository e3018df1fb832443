package dev.reftorture.junit;

import dev.reftorture.api.MemoryAdapter;
import dev.reftorture.api.ObjectAdapter;
import dev.reftorture.api.RefCountAdapter;
import dev.reftorture.subjects.jvm.AdapterClass;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/**
 * Checks a reference count from JUnit 5, with a dynamic test for each scenario.
 *
 * {@snippet :
 * @TestFactory
 * Stream<DynamicTest> refCount() {
 *     return Torture.of(MyAdapter.class).tests();
 * }
 * }
 *
 * <p>A {@link MemoryAdapter} gets the explorer. An {@link ObjectAdapter} gets jcstress and Lincheck. The adapter runs only
 * in child JVMs, so neither a hang nor a crash reaches the build. Each method that takes a setting returns a new
 * instance.
 */
public final class Torture {
    private static final List<Engine> FOR_MEMORY = List.of(Engine.RC11, Engine.ARMV8);
    private static final List<Engine> FOR_OBJECTS =
            List.of(Engine.JCSTRESS, Engine.LINCHECK_MODEL, Engine.LINCHECK_STRESS);

    private final AdapterClass adapter;
    private List<Engine> engines;
    private List<String> globs = List.of();
    private Duration timeout = Duration.ofSeconds(30);
    private Duration stressTime = Duration.ofMillis(100);
    private List<String> jvmArgs = List.of();
    private boolean strict;

    private Torture(AdapterClass adapter) {
        this.adapter = adapter;
        engines = adapter.isOnMemory() ? FOR_MEMORY : FOR_OBJECTS;
    }

    /**
     * Starts from the default settings.
     *
     * @throws IllegalArgumentException if the class lacks its constructor, or a method that its others need
     */
    public static Torture of(Class<? extends RefCountAdapter> adapter) {
        AdapterClass type = new AdapterClass(adapter);
        type.validate();
        return new Torture(type);
    }

    /**
     * Runs these engines in place of the default ones.
     *
     * @throws IllegalArgumentException if one cannot run this kind of adapter
     */
    public Torture engines(Engine first, Engine... others) {
        Torture next = copy();
        next.engines =
                Stream.concat(Stream.of(first), Stream.of(others)).distinct().toList();
        for (Engine engine : next.engines) {
            if (FOR_OBJECTS.contains(engine) == adapter.isOnMemory()) {
                throw new IllegalArgumentException(engine + " cannot run " + adapter.label() + ": it takes "
                        + (adapter.isOnMemory() ? "an ObjectAdapter." : "a MemoryAdapter."));
            }
        }
        return next;
    }

    /** Runs only the scenarios that match, such as {@code shared/*}. Each glob must match at least one. */
    public Torture scenarios(String... globs) {
        Torture next = copy();
        next.globs = List.of(globs);
        return next;
    }

    /** Sets how long the code may stay in one call before that counts as a hang. The default is 30 s. */
    public Torture timeout(Duration limit) {
        Torture next = copy();
        next.timeout = positive(limit);
        return next;
    }

    /** Sets how long jcstress samples each scenario, at least. The default is 100 ms. */
    public Torture stressTime(Duration time) {
        Torture next = copy();
        next.stressTime = positive(time);
        return next;
    }

    /** Gives the child JVMs these flags, after all others. */
    public Torture jvmArgs(String... flags) {
        Torture next = copy();
        next.jvmArgs = List.of(flags);
        return next;
    }

    /** Fails a test that this host cannot run, where the default is to skip it. */
    public Torture strict() {
        Torture next = copy();
        next.strict = true;
        return next;
    }

    /**
     * Returns the tests. Nothing runs until the first of them does.
     *
     * @throws IllegalArgumentException if a glob matches no scenario
     */
    public Stream<DynamicTest> tests() {
        return new TestPlan(adapter, new Settings(engines, globs, timeout, stressTime, jvmArgs, strict)).tests();
    }

    private Torture copy() {
        Torture next = new Torture(adapter);
        next.engines = engines;
        next.globs = globs;
        next.timeout = timeout;
        next.stressTime = stressTime;
        next.jvmArgs = jvmArgs;
        next.strict = strict;
        return next;
    }

    private static Duration positive(Duration time) {
        if (!time.isPositive() || time.toDays() > 365) {
            throw new IllegalArgumentException("A time must be positive and at most a year, not " + time + ".");
        }
        return time;
    }
}
