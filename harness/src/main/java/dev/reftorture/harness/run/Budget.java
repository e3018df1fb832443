package dev.reftorture.harness.run;

import dev.reftorture.harness.plan.Profile;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A run's time. Nightly fills it, and the other profiles only keep within it. */
final class Budget {
    static final Duration NIGHTLY_DEFAULT = Duration.ofHours(1);
    private static final Duration UNLIMITED = Duration.ofDays(365);
    private static final Duration FORK_START = Duration.ofMillis(1500);
    private static final Duration LEAST_STRESS_TIME = Duration.ofMillis(20);

    private final Profile profile;
    private final Duration total;
    private final LongSupplier nanoClock;
    private final long started;

    Budget(Profile profile, @Nullable Duration asked) {
        this(profile, asked, System::nanoTime);
    }

    Budget(Profile profile, @Nullable Duration asked, LongSupplier nanoClock) {
        this.nanoClock = nanoClock;
        this.started = nanoClock.getAsLong();
        this.profile = profile;
        this.total = asked != null ? asked : profile == Profile.NIGHTLY ? NIGHTLY_DEFAULT : UNLIMITED;
    }

    Duration spent() {
        return Duration.ofNanos(nanoClock.getAsLong() - started);
    }

    boolean isSpent() {
        return !left().isPositive();
    }

    Duration atMostLeft(Duration wanted) {
        return Stream.of(wanted, left()).min(Comparator.naturalOrder()).orElseThrow();
    }

    /** How long each cell of the first of these batches is sampled. */
    Duration stressTime(List<Batch> toCome) {
        if (!toCome.getFirst().isElastic()) {
            return profile.stressTime();
        }
        long cells = toCome.stream().mapToLong(batch -> batch.cells().size()).sum();
        // Later batches make up for a cell that overruns. The last has only this reserve.
        Duration reserve = total.dividedBy(20).plus(FORK_START.multipliedBy(toCome.size()));
        Duration share = left().minus(reserve).dividedBy(cells);
        if (share.compareTo(LEAST_STRESS_TIME) < 0) {
            return LEAST_STRESS_TIME;
        }
        return profile == Profile.NIGHTLY || share.compareTo(profile.stressTime()) < 0 ? share : profile.stressTime();
    }

    private Duration left() {
        return total.minus(spent());
    }
}
