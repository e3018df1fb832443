package dev.reftorture.subjects.jvm;

import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Notices a thread that stays inside the adapter. The parent's deadline would end that too, but cannot say where. */
public final class Watchdog implements Runnable {
    /** Time is counted in these, so that a JVM which was paused as a whole does not seem hung. */
    private static final Duration TICK = Duration.ofMillis(100);

    private final Set<String> adapterClasses;
    private final Duration timeout;
    private final BiConsumer<String, StackTraceElement[]> hung;
    private volatile boolean progressed;

    public Watchdog(AdapterClass adapter, Duration timeout, BiConsumer<String, StackTraceElement[]> hung) {
        adapterClasses = Stream.<Class<?>>iterate(adapter.type(), Objects::nonNull, Class::getSuperclass)
                .filter(type -> type != Object.class)
                .map(Class::getName)
                .collect(Collectors.toSet());
        this.timeout = timeout;
        this.hung = hung;
    }

    /** Nearly always only a read, so it is no fence between stressed threads. */
    public void beat() {
        if (!progressed) {
            progressed = true;
        }
    }

    @Override
    public void run() {
        Duration quiet = Duration.ZERO;
        try {
            while (true) {
                progressed = false;
                Thread.sleep(TICK);
                quiet = progressed ? Duration.ZERO : quiet.plus(TICK);
                if (quiet.compareTo(timeout) >= 0) {
                    blameAThread();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void blameAThread() {
        String time = timeout.toMillisPart() == 0 ? timeout.toSeconds() + " s" : timeout.toMillis() + " ms";
        Thread.getAllStackTraces().values().stream()
                .filter(stack -> Arrays.stream(stack).anyMatch(frame -> adapterClasses.contains(frame.getClassName())))
                .findFirst()
                .ifPresent(stack -> hung.accept("The code did not return within " + time + ".", stack));
    }
}
