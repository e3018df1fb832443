package dev.reftorture.harness.fork;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Waits for a child JVM's next message. Time in which the child had no CPU does not make it hung. */
final class HangDetector {
    /** Time is counted in these, so that it stands still while this process is suspended with its fork. */
    private static final Duration TICK = Duration.ofMillis(500);

    /** A fork that wants a core, and gets less than this part of one, is starved. */
    private static final int FAIR_SHARE = 4;

    /** What the system says of a process: its CPU time, and whether a thread is stopped or wants to run. */
    record ProcessState(Duration cpuTime, boolean wantsToRun) {
        static ProcessState of(Process process) {
            Duration cpuTime = process.info().totalCpuDuration().orElse(Duration.ZERO);
            try (Stream<Path> threads = Files.list(Path.of("/proc", Long.toString(process.pid()), "task"))) {
                return new ProcessState(cpuTime, threads.anyMatch(ProcessState::isAwake));
            } catch (IOException | UncheckedIOException ended) {
                return new ProcessState(cpuTime, false);
            }
        }

        private static boolean isAwake(Path thread) {
            try {
                String stat = Files.readString(thread.resolve("stat"), StandardCharsets.ISO_8859_1);
                return !stat.startsWith(") S", stat.lastIndexOf(')'));
            } catch (IOException ended) {
                return false;
            }
        }
    }

    private final Duration allowed;
    private Duration waited = Duration.ZERO;
    private Duration starved = Duration.ZERO;
    private @Nullable ProcessState previous;

    HangDetector(Duration allowed) {
        this.allowed = allowed;
    }

    boolean isOver() {
        return waited.compareTo(allowed) >= 0;
    }

    /** How long to wait before the next look. */
    Duration nextTick() {
        return Collections.min(List.of(TICK, allowed.minus(waited)));
    }

    void passed(Duration time) {
        waited = waited.plus(Collections.min(List.of(time, TICK.multipliedBy(2))));
    }

    /** After a whole tick of silence. */
    void saw(ProcessState state) {
        if (previous != null
                && state.wantsToRun
                && state.cpuTime.minus(previous.cpuTime).compareTo(TICK.dividedBy(FAIR_SHARE)) < 0) {
            starved = starved.plus(TICK);
        }
        previous = state;
    }

    Ending.Hung ending() {
        return new Ending.Hung(allowed, starved.multipliedBy(2).compareTo(allowed) > 0 && starved.isPositive());
    }
}
