package dev.reftorture.harness.soak;

import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.runner.Deadline;
import dev.reftorture.soak.oracle.Sample;
import dev.reftorture.soak.perceus.Rulebook;
import java.time.Duration;

/** Measures programs a second on the twin: generating, the oracle, the pass, the runs and the audit together. */
public final class SoakBench {
    private static final long SEED = 1;

    private final Checker checker = new ThreadsChecker(new SoakCell(SoakTarget.JAVA, null, null));
    private long next;

    private SoakBench() {}

    /** Runs in this JVM. Throws if a program fails, since the speed of a broken soak means nothing. */
    public static long programsPerSecond(Duration warmUp, Duration measurement) {
        SoakBench bench = new SoakBench();
        bench.runFor(warmUp);
        return bench.runFor(measurement);
    }

    private long runFor(Duration time) {
        long first = next;
        long started = System.nanoTime();
        Deadline end = Deadline.in(time);
        do {
            Sample sample = SoakTarget.JAVA.generator().generate(SEED, next);
            if (checker.check(sample, new Rulebook(null), Checker.Care.SOAK) instanceof Finding.Failed failed) {
                throw new IllegalStateException("Program " + next + " of seed " + SEED + " fails: "
                        + failed.cause().sentence());
            }
            next++;
        } while (end.isAhead());
        return Math.round((next - first) * 1e9 / (double) (System.nanoTime() - started));
    }
}
