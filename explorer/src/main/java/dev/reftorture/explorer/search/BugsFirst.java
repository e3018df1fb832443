package dev.reftorture.explorer.search;

import dev.reftorture.explorer.program.WholeProgram;
import dev.reftorture.explorer.result.Limit;
import dev.reftorture.explorer.source.LongLoop;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Orders the search of a whole program, which may be too large to finish. A choice's first way runs the threads one
 * after another on the latest values, and any other is a <em>departure</em>: a context switch or a stale read. Most bugs
 * need few, so passes allow 0, 1, 2 and more of them, until a pass with no bound promises to be the better use of time.
 */
final class BugsFirst {
    static final int UNBOUNDED = Integer.MAX_VALUE;

    /** A bounded pass is repeated by the last one, so it may cost at most this part of it. */
    private static final double SHARE_OF_A_PASS = 0.03;

    /** The estimate can be several times too high, and a pass that might finish is worth trying. */
    private static final double OPTIMISM = 4;

    /** A search whose threads never get to their ends, for a loop that is too long, gives up after so many steps. */
    private static final long STEPS_WITHOUT_AN_END = 20_000;

    private final Execution execution;
    private final Findings findings;
    private final long deadline;
    private int bound;
    private int covered = -1;
    private boolean leftOut;
    private int deepest;
    private long passStarted = System.nanoTime();
    private long mostExecutions;
    private double size;
    private final NavigableMap<Integer, Long> byDepartures = new TreeMap<>();
    private Optional<LongLoop> loop = Optional.empty();

    BugsFirst(Execution execution, Findings findings, Duration timeLimit) {
        this.execution = execution;
        this.findings = findings;
        deadline = passStarted + timeLimit.toNanos();
        bound = execution.program instanceof WholeProgram ? 0 : UNBOUNDED;
    }

    /** Forgets the pass at hand, which is to be repeated, or is a helper's and follows this leader's. */
    void startPassOf(BugsFirst leader) {
        bound = leader.bound;
        passStarted = System.nanoTime();
        leftOut = false;
        byDepartures.clear();
    }

    void absorb(BugsFirst helper) {
        leftOut |= helper.leftOut;
        deepest = Math.max(deepest, helper.deepest);
        helper.byDepartures.forEach((departures, count) -> byDepartures.merge(departures, count, Long::sum));
    }

    boolean hasLeftOut() {
        return leftOut;
    }

    boolean isBounded() {
        return bound != UNBOUNDED;
    }

    boolean allows(int departures) {
        leftOut |= departures > bound;
        return departures <= bound;
    }

    /** An execution has got to its end, through so many choices. */
    void count(int departures, int choices) {
        byDepartures.merge(departures, 1L, Long::sum);
        deepest = Math.max(deepest, choices);
        if (mostExecutions == 0 && findings.executions() == 1) {
            loop = IntStream.range(0, execution.graph.actors)
                    .mapToObj(actor -> LongLoop.endingAt(execution.graph.tip(actor)))
                    .flatMap(Optional::stream)
                    .max(Comparator.comparingInt(LongLoop::rounds));
        }
    }

    boolean isHopeless(long steps) {
        return steps > STEPS_WITHOUT_AN_END && hasOnlyHitTheBound();
    }

    boolean hasOnlyHitTheBound() {
        return isBounded() && executions() == 0 && findings.hasHit(Limit.Kind.EVENTS);
    }

    /** Call after each pass. Returns whether it has left anything to another. */
    boolean widen() {
        if (!leftOut) {
            bound = UNBOUNDED;
            return false;
        }
        mostExecutions = executions();
        covered = bound++;
        long now = System.nanoTime();
        if (byDepartures.size() >= 2) {
            double[] rest = SizeEstimate.extend(
                    byDepartures.values().stream()
                            .mapToDouble(Long::doubleValue)
                            .toArray(),
                    deepest);
            size = mostExecutions + Arrays.stream(rest).sum();
            double nanosEach = (double) (now - passStarted) / mostExecutions;
            boolean mayFinish = size * nanosEach < OPTIMISM * (deadline - now);
            bound = mayFinish && mostExecutions + rest[0] > SHARE_OF_A_PASS * size ? UNBOUNDED : bound;
        }

        return true;
    }

    String progress(long ofHelpers) {
        long done = Math.max(mostExecutions, findings.executions() + ofHelpers);
        return String.format(Locale.ROOT, "%,d executions", done)
                + (size > done ? " of " + SizeEstimate.spell(size) : "");
    }

    /** The same limit, with how far the search had got. */
    Limit explain(Limit limit) {
        if (!(execution.program instanceof WholeProgram)
                || (limit.kind() != Limit.Kind.TIME && limit.kind() != Limit.Kind.MEMORY)) {
            return limit;
        }
        return new Limit(
                Limit.Kind.SIZE,
                "The program is too large to finish "
                        + (limit.kind() == Limit.Kind.TIME ? "in this time" : "in this memory") + ". Nothing failed in "
                        + progress(0)
                        + (covered < 0
                                ? "."
                                : ", among them those with up to " + covered + " context switches and stale reads.")
                        + loop.map(longest -> " " + longest.advice(false))
                                .orElse(" Take out a thread or an operation, or give it more time with --budget."));
    }

    private long executions() {
        return Math.max(mostExecutions, findings.executions());
    }
}
