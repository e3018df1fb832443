package dev.reftorture.reports.history;

import dev.reftorture.reports.merge.RunStamp;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Optional;

/** The results in one folder of a history. Tonight's folder has no name. */
public record Night(String folder, Digest digest) {
    /** By the last run, so that a second attempt at some shards follows the first. Undated nights come first. */
    static final Comparator<Night> ORDER =
            Comparator.comparing((Night night) -> night.lastStart().orElse(Instant.MIN));

    public boolean isTonight() {
        return folder.isEmpty();
    }

    /** Empty for results that list no run. */
    public Optional<Instant> started() {
        return digest.runs().stream().map(RunStamp::started).min(Comparator.naturalOrder());
    }

    /** Whether it is a copy or a part of the other, such as one of its shards. */
    boolean isPartOf(Night other) {
        return digest.runs().isEmpty()
                ? digest.equals(other.digest)
                : new HashSet<>(other.digest.runs()).containsAll(digest.runs());
    }

    boolean sharesARunWith(Night other) {
        return !Collections.disjoint(new HashSet<>(digest.runs()), other.digest.runs());
    }

    private Optional<Instant> lastStart() {
        return digest.runs().stream().map(RunStamp::started).max(Comparator.naturalOrder());
    }
}
