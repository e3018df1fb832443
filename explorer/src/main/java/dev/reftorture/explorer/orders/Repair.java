package dev.reftorture.explorer.orders;

import dev.reftorture.explorer.program.Setting;
import dev.reftorture.explorer.result.Defect;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Failure;
import dev.reftorture.explorer.result.Verdict;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The smallest change of orders that cures whichever failing scenarios stronger orders can cure.
 *
 * @param cured the scenarios that have passed with the changes
 * @param incurable the others, each with a failure that is left under the strongest orders
 */
public record Repair(Map<Atomic, Setting> changes, List<String> cured, Map<String, Failure> incurable) {
    /**
     * Searches on as few scenarios as it can: one joins them only when the change so far does not cure it.
     *
     * @param failures each failing scenario's failure on today's code, the quickest scenario first
     */
    public static Repair of(Suite suite, Map<String, Failure> failures) {
        Map<Atomic, Setting> changes = Map.of();
        List<String> guides = new ArrayList<>();
        List<String> cured = new ArrayList<>();
        Map<String, Failure> incurable = new LinkedHashMap<>();
        while (cured.size() + incurable.size() < failures.size()) {
            Map.Entry<String, Failure> next = failures.entrySet().stream()
                    .filter(failure -> !cured.contains(failure.getKey()) && !incurable.containsKey(failure.getKey()))
                    .findFirst()
                    .orElseThrow();
            String scenario = next.getKey();
            if (isKnownLivelock(next.getValue(), incurable)) {
                incurable.put(scenario, next.getValue());
            } else if (!changes.isEmpty() && suite.explore(scenario, changes).verdict() == Verdict.PASS) {
                cured.add(scenario);
            } else {
                Exploration strongest = suite.exploreAtStrongest(scenario);
                guides.add(scenario);
                Optional<Map<Atomic, Setting>> better = strongest.verdict() == Verdict.PASS
                        ? new SmallestChange(suite, guides).find()
                        : Optional.empty();
                if (better.isPresent()) {
                    changes = better.get();
                    cured.clear();
                    cured.addAll(guides);
                } else {
                    guides.removeLast();
                    incurable.put(
                            scenario, strongest.failures().stream().findFirst().orElse(next.getValue()));
                }
            }
        }
        return new Repair(
                changes, failures.keySet().stream().filter(cured::contains).toList(), incurable);
    }

    /** Proving a loop endless is slow, so it is done once. */
    private static boolean isKnownLivelock(Failure failure, Map<String, Failure> incurable) {
        return failure.defect() instanceof Defect.Livelock
                && incurable.values().stream()
                        .anyMatch(known ->
                                known.defect().cause().equals(failure.defect().cause()));
    }
}
