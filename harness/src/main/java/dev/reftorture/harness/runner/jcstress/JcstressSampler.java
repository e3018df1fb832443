package dev.reftorture.harness.runner.jcstress;

import dev.reftorture.explorer.program.Thrown;
import dev.reftorture.scenarios.catalogue.ScenarioClass;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.openjdk.jcstress.infra.runners.CounterThread;
import org.openjdk.jcstress.infra.runners.ForkedTestConfig;
import org.openjdk.jcstress.infra.runners.Runner;
import org.openjdk.jcstress.infra.runners.SpinLoopStyle;
import org.openjdk.jcstress.util.Counter;

/**
 * Samples a test in this JVM, with the runner that jcstress generated for it. jcstress's own launcher takes seconds to
 * start, and exits 0 when it has run nothing.
 */
public final class JcstressSampler {
    /** Carries what the test threw: in an actor, the arbiter or a constructor. */
    static final class CodeThrew extends Exception {
        private static final long serialVersionUID = 1;

        private CodeThrew(Throwable thrown) {
            super(thrown);
        }
    }

    private static final Duration POLL = Duration.ofMillis(100);

    private final ClassLoader loader;
    private final String runnerName;
    private final boolean testsTermination;
    private final boolean isAUsers;
    private final BatchSize size;
    private boolean leftAnActorRunning;

    /** The states of a user's class may be large, and its actors slow. */
    public JcstressSampler(Class<?> test, boolean isAUsers) {
        this.testsTermination = new ScenarioClass(test).testsTermination();
        this.isAUsers = isAUsers;
        this.size = new BatchSize(isAUsers);
        this.loader = test.getClassLoader();
        this.runnerName = test.getName().replace('$', '_') + "_jcstress";
    }

    boolean isAUsers() {
        return isAUsers;
    }

    boolean hasLeftAnActorRunning() {
        return leftAnActorRunning;
    }

    /** Runs for about this long, and at least one batch.  Returns each outcome's count. */
    Map<String, Long> sample(Duration time) throws InterruptedException, CodeThrew {
        Runner<?> runner = newRunner(time);
        if (testsTermination) {
            return sampleTermination(runner);
        }
        long started = System.nanoTime();
        size.beforeRound();
        Map<String, Long> counts = sampleRaces(runner);
        size.afterRound(
                counts.values().stream().mapToLong(Long::longValue).sum(),
                Duration.ofNanos(System.nanoTime() - started));
        return counts;
    }

    private Map<String, Long> sampleTermination(Runner<?> runner) throws CodeThrew {
        // The runner catches only an Exception. An actor that dies of an Error would be taken for a stale one.
        AtomicReference<@Nullable Throwable> uncaught = new AtomicReference<>();
        Thread.UncaughtExceptionHandler usual = Thread.getDefaultUncaughtExceptionHandler();
        Thread.setDefaultUncaughtExceptionHandler((_, thrown) -> uncaught.compareAndSet(null, thrown));
        TestResult result;
        try {
            result = runner.run();
        } catch (RuntimeException | Error thrown) {
            throw blame(thrown);
        } finally {
            Thread.setDefaultUncaughtExceptionHandler(usual);
        }
        Throwable died = uncaught.get();
        if (died != null) {
            throw blame(died);
        }
        leftAnActorRunning = runner.forceExit();
        return result.getStateKeys().stream().collect(Collectors.toMap(id -> id, result::getCount));
    }

    private Map<String, Long> sampleRaces(Runner<?> runner) throws InterruptedException, CodeThrew {
        List<? extends CounterThread<?>> actors;
        try {
            actors = runner.internalRun();
        } catch (RuntimeException | Error thrown) {
            throw blame(thrown);
        }
        // When one actor throws the others wait for it for ever, so none may be joined outright.
        boolean running = true;
        while (running) {
            running = false;
            for (CounterThread<?> actor : actors) {
                running |= !actor.join(POLL);
                if (actor.throwable() != null) {
                    throw blame(actor.throwable());
                }
            }
        }
        Map<String, Long> counts = new HashMap<>();
        actors.forEach(actor -> addTo(counts, actor.result()));
        return counts;
    }

    private static CodeThrew blame(Throwable thrown) {
        if (!Thrown.isFaultOfTheCode(thrown)) {
            throw new IllegalStateException("The test could not run: " + thrown, thrown);
        }
        return new CodeThrew(thrown);
    }

    private static <R> void addTo(Map<String, Long> counts, Counter<R> counter) {
        counter.elementSet().forEach(result -> counts.merge(String.valueOf(result), counter.count(result), Long::sum));
    }

    private Runner<?> newRunner(Duration time) {
        try {
            return Class.forName(runnerName, true, loader)
                    .asSubclass(Runner.class)
                    .getConstructor(ForkedTestConfig.class)
                    .newInstance(configuration(time));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("No runner " + runnerName + ". Compile with jcstress's processor.", e);
        }
    }

    /** Its wire form is the only way to build one without jcstress's launcher. */
    private ForkedTestConfig configuration(Duration time) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream fields = new DataOutputStream(bytes)) {
            fields.writeInt(spinStyleCode());
            fields.writeInt(Math.toIntExact(Math.max(testsTermination ? 2 : 0, time.toMillis())));
            fields.writeInt(/* iterations */ 1);
            fields.writeUTF(runnerName);
            fields.writeInt(/* footprint limit, unused */ 0);
            fields.writeInt(size.strideSize());
            fields.writeInt(size.strides());
            fields.writeBoolean(/* pin threads */ false);
            return new ForkedTestConfig(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static int spinStyleCode() {
        return List.of(SpinLoopStyle.values()).indexOf(SpinLoopStyle.THREAD_SPIN_WAIT);
    }
}
