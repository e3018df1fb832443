package dev.reftorture.reports.results;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One claim about a few threads. Its id is {@code family/name}. */
public record Scenario(
        String id, String claim, int actors, @Nullable String source, List<Declared> outcomes) implements Serializable {
    public Scenario {
        outcomes = List.copyOf(outcomes);
    }

    /** An outcome that the scenario names. Its id is a regular expression, as in jcstress. */
    public record Declared(String id, Grade grade, String explanation) implements Serializable {}
}
