package dev.reftorture.harness.finding;

import dev.reftorture.reports.results.Outcome;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Says which outcomes of a scenario are forbidden. */
@FunctionalInterface
public interface Grading {
    Outcome grade(String id, long count);

    default List<Outcome> grade(Map<String, Long> counts) {
        return new TreeMap<>(counts)
                .entrySet().stream()
                        .map(seen -> grade(seen.getKey(), seen.getValue()))
                        .toList();
    }

    /** What heads the failure that a forbidden outcome is. */
    default String sentence(Outcome forbidden) {
        return "Forbidden outcome " + forbidden.id() + ". " + forbidden.explanation();
    }
}
