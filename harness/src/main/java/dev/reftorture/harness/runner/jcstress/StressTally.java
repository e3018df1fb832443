package dev.reftorture.harness.runner.jcstress;

import static java.util.Objects.requireNonNull;

import dev.reftorture.harness.finding.Cause;
import dev.reftorture.harness.finding.Evidence;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.finding.Tally;
import dev.reftorture.harness.runner.Deadline;
import dev.reftorture.reports.results.Grade;
import dev.reftorture.reports.results.Outcome;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The outcomes of one jcstress test, gathered in rounds. Rounds start short, so that an early catch is seen as one. */
public final class StressTally {
    private static final Duration LONGEST_ROUND = Duration.ofSeconds(1);

    private static final int OUT_OF_REACH = 10;

    private final StressTest test;
    private final Runnable alive;
    private final Map<String, Long> counts = new HashMap<>();
    private @Nullable JcstressSampler sampler;
    private Deadline nextSign = Deadline.in(Duration.ZERO);
    private Duration round = Duration.ofMillis(1);
    private Duration sampling = Duration.ZERO;
    private long samples;
    private long caughtAfter;
    private @Nullable Throwable thrown;
    private @Nullable String sought;

    /** Calls {@code alive} before the code first runs, and then about once a second. */
    public StressTally(StressTest test, Runnable alive) {
        this.test = test;
        this.alive = alive;
    }

    /** Call this before sampling, and again if another test has run since. */
    public void select() {
        sampler = test.select().get();
    }

    boolean isAUsers() {
        return requireNonNull(sampler).isAUsers();
    }

    public boolean hasFailed() {
        return caughtAfter > 0;
    }

    /** When one actor throws, the others wait for it for ever. */
    boolean hasSpoiltItsJvm() {
        return thrown != null
                || (sampler != null && sampler.hasLeftAnActorRunning())
                || (hasFailed() && test.canCorruptMemory());
    }

    /** Goes on after a forbidden outcome where that is safe, so that it has a rate. */
    public void sampleUntil(Deadline end) throws InterruptedException {
        sampleWhile(() -> true, end);
    }

    void sampleUpTo(long wanted, Deadline end) throws InterruptedException {
        sampleWhile(() -> !hasFailed() && samples < wanted, end);
    }

    /** Makes this outcome the failure, whatever its grade. With null, any failure will do. */
    void sampleUntilSeen(@Nullable String outcome, Deadline end) throws InterruptedException {
        sought = outcome;
        sampleWhile(() -> outcome == null ? !hasFailed() : !counts.containsKey(outcome), end);
    }

    /** Whether, at its rate so far, it would need several times what is left. */
    boolean cannotReach(long wanted, Deadline end) {
        return (double) samples / Math.max(1, sampling.toNanos()) * end.left().toNanos() * OUT_OF_REACH
                < wanted - samples;
    }

    public Finding finding() {
        List<Outcome> outcomes = test.grading().grade(counts);
        Tally tally = Tally.of(samples, outcomes, sampling);
        Optional<Cause> cause = Optional.ofNullable(thrown)
                .map(exception -> Cause.thrown(test.scenario(), exception))
                .or(() -> outcomes.stream()
                        .filter(outcome -> outcome.id().equals(sought))
                        .findFirst()
                        .or(() -> outcomes.stream()
                                .filter(outcome -> outcome.grade() == Grade.FORBIDDEN)
                                .max(Comparator.comparingLong(Outcome::count)))
                        .map(shown -> Cause.of(
                                        test.scenario(),
                                        shown.grade() == Grade.FORBIDDEN
                                                ? test.grading().sentence(shown)
                                                : "Stress saw " + shown.id() + " again.",
                                        new Evidence.Outcomes(outcomes))
                                .ofOutcome(shown.id())));
        return test.describe()
                .apply(cause.<Finding>map(found -> new Finding.Failed(tally, caughtAfter, found))
                        .orElse(new Finding.Passed(tally)));
    }

    private void sampleWhile(BooleanSupplier wanted, Deadline end) throws InterruptedException {
        while (!hasSpoiltItsJvm() && wanted.getAsBoolean() && (samples == 0 || end.isAhead())) {
            if (!nextSign.isAhead()) {
                alive.run();
                nextSign = Deadline.in(LONGEST_ROUND.dividedBy(2));
            }
            long before = System.nanoTime();
            try {
                if (!add(requireNonNull(sampler).sample(end.atMost(round)))) {
                    return;
                }
            } catch (JcstressSampler.CodeThrew e) {
                thrown = e.getCause();
                caughtAfter = hasFailed() ? caughtAfter : samples + 1;
            } finally {
                sampling = sampling.plusNanos(System.nanoTime() - before);
            }
            round = Collections.min(List.of(round.multipliedBy(2), LONGEST_ROUND));
        }
    }

    /** Returns whether the round had any sample. */
    private boolean add(Map<String, Long> fresh) {
        fresh.forEach((id, count) -> {
            counts.merge(id, count, Long::sum);
            samples += count;
        });
        if (!hasFailed()
                && test.grading().grade(fresh).stream().anyMatch(outcome -> outcome.grade() == Grade.FORBIDDEN)) {
            caughtAfter = samples;
        }
        return !fresh.isEmpty();
    }
}
