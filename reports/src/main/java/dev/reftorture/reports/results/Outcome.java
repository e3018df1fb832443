package dev.reftorture.reports.results;

import java.io.Serializable;

/** An outcome that was seen, and in how many samples or executions. */
public record Outcome(String id, long count, Grade grade, String explanation) implements Serializable {
    public Outcome {
        if (count < 0) {
            throw new IllegalArgumentException("an outcome cannot have the count " + count);
        }
    }
}
