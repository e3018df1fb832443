package dev.reftorture.harness.run;

import static java.util.Objects.requireNonNullElse;

import dev.reftorture.harness.plan.Batch;
import dev.reftorture.harness.runner.Allowance;
import dev.reftorture.harness.runner.Deadline;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A run's time. Nightly fills it, and the other profiles only keep within it. */
record Budget(
        Profile profile,
        Duration total,
        Deadline end,
        @Nullable Duration askedStressTime) {
    private static final Duration FORK_START = Duration.ofMillis(1500);
    private static final Duration LEAST_STRESS_TIME = Duration.ofMillis(20);

    /** Starts now. With no total there is no end. */
    static Budget of(Profile profile, @Nullable Duration total, @Nullable Duration stressTime) {
        Deadline end = total == null ? Deadline.never() : Deadline.in(total);
        return new Budget(profile, end.left(), end, stressTime);
    }

    /** For cells that more time would not make better. */
    Allowance fixed() {
        return new Allowance(end, Duration.ZERO, profile.stressTime());
    }

    /** For the default variants under jcstress, which come last and share what is left. */
    Allowance elastic(List<Batch> toCome) {
        int cells = toCome.stream().mapToInt(batch -> batch.cells().size()).sum();
        return new Allowance(end, Duration.ZERO, stressTime(end.left(), toCome.size(), cells));
    }

    Duration stressTime(Duration left, int batches, int cells) {
        // Later batches make up for a cell that overruns. The last has only this reserve.
        Duration reserve = total.dividedBy(20).plus(FORK_START.multipliedBy(batches));
        Duration share = left.minus(reserve).dividedBy(cells);
        if (share.compareTo(LEAST_STRESS_TIME) < 0) {
            return LEAST_STRESS_TIME;
        }
        boolean fills = profile == Profile.NIGHTLY && askedStressTime == null;
        return fills
                ? share
                : Collections.min(List.of(share, requireNonNullElse(askedStressTime, profile.stressTime())));
    }
}
