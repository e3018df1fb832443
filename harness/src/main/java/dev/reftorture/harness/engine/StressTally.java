package dev.reftorture.harness.engine;

import dev.reftorture.reports.results.CellBuilder;
import dev.reftorture.reports.results.Failure;
import dev.reftorture.reports.results.Grade;
import dev.reftorture.reports.results.Outcome;
import dev.reftorture.reports.results.Verdict;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The outcomes of one jcstress test, gathered in rounds. Rounds start short, so that an early catch is seen as one. */
public final class StressTally {
    private static final Duration LONGEST_ROUND = Duration.ofSeconds(1);

    private final JcstressSampler sampler;
    private final Grading grading;
    private final Map<String, Long> counts = new HashMap<>();
    private final long started = System.nanoTime();
    private Duration round = Duration.ofMillis(1);
    private Duration sampling = Duration.ZERO;
    private long samples;
    private @Nullable Long caughtAfter;

    public StressTally(Class<?> test) {
        this.sampler = new JcstressSampler(test);
        this.grading = Grading.of(test);
    }

    public boolean caught() {
        return caughtAfter != null;
    }

    /** Each limit counts from the making of this tally. */
    public void sampleFor(Duration limit) throws InterruptedException {
        sampleWhile(() -> true, limit);
    }

    public void sampleUntilCaught(Duration limit) throws InterruptedException {
        sampleWhile(() -> !caught(), limit);
    }

    public void sampleUpTo(long wanted, Duration limit) throws InterruptedException {
        sampleWhile(() -> !caught() && samples < wanted, limit);
    }

    public void report(CellBuilder result) {
        List<Outcome> outcomes = grading.grade(counts);
        result.addEngineTime(sampling)
                .samples(samples)
                .caughtAfter(caughtAfter)
                .outcomes(outcomes)
                .verdict(Verdict.PASS);
        if (samples == 0) {
            result.inconclusive("jcstress took no sample.");
        }
        outcomes.stream()
                .filter(outcome -> outcome.grade() == Grade.FORBIDDEN)
                .max(Comparator.comparingLong(Outcome::count))
                .ifPresent(commonest -> result.verdict(Verdict.FAIL)
                        .reason("Forbidden outcome " + commonest.id() + ". " + commonest.explanation())
                        .failure(Failure.of(table(outcomes))));
    }

    /** A line per outcome, with its count and its grade. */
    public static String table(List<Outcome> outcomes) {
        return outcomes.stream()
                .map(outcome -> String.format(
                        Locale.ROOT,
                        "%,14d  %-11s  %s\n",
                        outcome.count(),
                        outcome.grade().id(),
                        outcome.id()))
                .collect(Collectors.joining());
    }

    private void sampleWhile(BooleanSupplier wanted, Duration limit) throws InterruptedException {
        while (wanted.getAsBoolean() && (counts.isEmpty() || left(limit).isPositive())) {
            Duration time = min(round, left(limit).isPositive() ? left(limit) : Duration.ZERO);
            long before = System.nanoTime();
            Map<String, Long> fresh = sampler.sample(time);
            sampling = sampling.plusNanos(System.nanoTime() - before);
            if (fresh.isEmpty()) {
                return;
            }
            fresh.forEach((id, count) -> {
                counts.merge(id, count, Long::sum);
                samples += count;
            });
            if (!caught() && grading.grade(fresh).stream().anyMatch(outcome -> outcome.grade() == Grade.FORBIDDEN)) {
                caughtAfter = samples;
            }
            round = min(round.multipliedBy(2), LONGEST_ROUND);
        }
    }

    private Duration left(Duration limit) {
        return limit.minusNanos(System.nanoTime() - started);
    }

    private static Duration min(Duration first, Duration second) {
        return first.compareTo(second) <= 0 ? first : second;
    }
}
