package dev.reftorture.junit;

import dev.reftorture.api.MemoryAdapter;
import dev.reftorture.api.ObjectAdapter;
import dev.reftorture.api.RefCountAdapter;
import dev.reftorture.protocol.Settings;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
 * <p>A {@link MemoryAdapter} gets the explorer. An {@link ObjectAdapter} gets the explorer under Java's memory model, jcstress and Lincheck. The adapter runs only
 * in child JVMs, so neither a hang nor a crash reaches the build. Each method that takes a setting returns a new
 * instance.
 *
 * <p>The tests can run on JDK 17 or later. The child JVMs need JDK 25, which is looked for in the usual places unless the
 * system property {@code reftorture.jdk} or the environment variable {@code REFTORTURE_JDK} names its home.
 */
public final class Torture {
    private final Class<?> adapter;
    private List<String> engines = List.of();
    private List<String> globs = List.of();
    private Duration timeout = Duration.ofSeconds(30);
    private Duration stressTime = Duration.ofMillis(100);
    private List<String> jvmArgs = List.of();
    private boolean strict;

    /** The driver's last answer, which spares starting another for the same settings. */
    private @Nullable TestList listed;

    private Torture(Class<?> adapter) {
        this.adapter = adapter;
    }

    /**
     * Starts from the default settings.
     *
     * @throws IllegalArgumentException if the class lacks its constructor, or a method that its others need
     * @throws IllegalStateException if there is no JDK 25, or it does not start
     */
    public static Torture of(Class<? extends RefCountAdapter> adapter) {
        Torture first = new Torture(adapter);
        first.listed = first.list(List.of());
        return first;
    }

    /**
     * Runs these engines in place of the default ones.
     *
     * @throws IllegalArgumentException if one cannot run this kind of adapter
     */
    public Torture engines(Engine first, Engine... others) {
        Torture next = copy();
        next.engines = Stream.concat(Stream.of(first), Stream.of(others))
                .distinct()
                .map(Engine::name)
                .toList();
        // The globs may be meant for engines that are named later.
        next.listed = next.list(List.of());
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
        return list(globs).tests();
    }

    private TestList list(List<String> chosen) {
        List<String> flags =
                Stream.concat(TestJvm.flags().stream(), jvmArgs.stream()).toList();
        Settings settings = new Settings(adapter.getName(), engines, chosen, timeout, stressTime, flags, strict);
        return listed != null && listed.settings().equals(settings) ? listed : TestList.ask(adapter, settings);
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
        if (time.isNegative() || time.isZero() || time.toDays() > 365) {
            throw new IllegalArgumentException("A time must be positive and at most a year, not " + time + ".");
        }
        return time;
    }
}
