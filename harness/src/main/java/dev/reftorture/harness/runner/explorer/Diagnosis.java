package dev.reftorture.harness.runner.explorer;

import dev.reftorture.explorer.orders.Atomic;
import dev.reftorture.explorer.orders.Repair;
import dev.reftorture.explorer.orders.Suite;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.program.Setting;
import dev.reftorture.explorer.result.Defect;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Failure;
import dev.reftorture.explorer.result.Verdict;
import dev.reftorture.harness.finding.Advice;
import dev.reftorture.scenarios.contract.Operation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/**
 * Sorts failing scenarios by their cause. Those that stronger orders cure go by the change that they need, which is
 * exact. The others go by their {@link Symptom}, which is a judgement.
 */
final class Diagnosis {
    /**
     * One bug.
     *
     * @param scenario the simplest scenario that shows it, with this failure on today's code
     * @param scenarios all that show it
     * @param fix the stronger orders that cure it; empty if none do
     */
    record Group(String scenario, Failure failure, List<String> scenarios, Map<Atomic, Setting> fix) {
        /** Differs from one bug to the next. */
        String key() {
            return scenario + " " + failure.defect().cause() + " " + fix;
        }
    }

    /** One failure settles whether a processor shows a bug, so a long search waits until the short ones have had a turn. */
    private static final Duration FIRST_LOOK = Duration.ofSeconds(1);

    private final Suite suite;
    private final Map<String, Failure> failures;
    private final List<Group> groups = new ArrayList<>();
    private final Map<Atomic, Setting> repair;

    /** Whether the repair has passed every scenario of the suite. */
    private final boolean curesAll;

    /**
     * Takes each failing scenario's first failure, the simplest scenario first.
     *
     * @param whole whether the suite has every scenario
     */
    Diagnosis(Suite suite, Map<String, Failure> failures, Function<String, Set<Operation>> exercised, boolean whole) {
        this.suite = suite;
        this.failures = failures;
        Repair found = Repair.of(suite, failures);
        repair = found.changes();
        List<String> others = new ArrayList<>(suite.scenarios());
        others.removeAll(found.cured());
        curesAll = whole
                && found.incurable().isEmpty()
                && suite.objection(others, repair).isEmpty();
        sortBySymptom(found.incurable(), exercised);
        sortByChange(found.cured());
    }

    List<Group> groups() {
        return groups;
    }

    Advice advice(Group group, Advice.OnArm onArm) {
        List<Advice.Change> fix = Edits.of(group.fix, repair, suite, curesAll ? suite.scenarios() : group.scenarios);
        Advice.Effect ifCured = groups.size() == 1 ? Advice.Effect.ALL_PASS : Advice.Effect.ALL_PASS_WITH_OTHER_FIXES;
        return new Advice(
                verdictUnder(Model.TSO, group),
                onArm,
                fix,
                curesAll ? ifCured : Advice.Effect.OTHERS_REMAIN,
                suite.model() == Model.JMM);
    }

    boolean hasOtherFixesThan(Group group) {
        return !repairWithout(group.fix).isEmpty();
    }

    /** Applies every other fix, so that another bug is not taken for this one. */
    Verdict verdictUnder(Model model, Group group) {
        Suite other = suite.under(model);
        Map<Atomic, Setting> changes = repairWithout(group.fix);
        List<String> unfinished = new ArrayList<>();
        for (String scenario : group.scenarios) {
            Verdict verdict =
                    other.within(FIRST_LOOK).explore(scenario, changes).verdict();
            if (verdict == Verdict.FAIL) {
                return verdict;
            } else if (verdict != Verdict.PASS) {
                unfinished.add(scenario);
            }
        }
        return worstOf(unfinished, scenario -> other.explore(scenario, changes)).verdict();
    }

    /** Stops at the first scenario that fails. */
    static Exploration worstOf(List<String> scenarios, Function<String, Exploration> explore) {
        Exploration worst = Exploration.NOTHING;
        for (int index = 0; index < scenarios.size() && worst.verdict() != Verdict.FAIL; index++) {
            Exploration next = explore.apply(scenarios.get(index));
            worst = next.verdict() == Verdict.PASS ? worst : next;
        }
        return worst;
    }

    private void sortBySymptom(Map<String, Failure> incurable, Function<String, Set<Operation>> exercised) {
        List<Symptom> symptoms = new ArrayList<>();
        incurable.forEach(
                (scenario, failure) -> symptoms.add(Symptom.of(scenario, failure.defect(), exercised.apply(scenario))));
        symptoms.sort(Comparator.comparing(Symptom::isNearALimit)
                .thenComparingInt(symptom -> symptom.features().size()));
        List<List<Symptom>> alike = new ArrayList<>();
        for (Symptom symptom : symptoms) {
            alike.stream()
                    .filter(symptom::isExplainedBy)
                    .findFirst()
                    .ifPresentOrElse(group -> group.add(symptom), () -> alike.add(new ArrayList<>(List.of(symptom))));
        }
        for (List<Symptom> group : alike) {
            Symptom shown = group.stream()
                    .filter(symptom ->
                            symptom.features().equals(group.getFirst().features()))
                    .min(Comparator.comparing(Symptom::isNearALimit)
                            .thenComparingInt(symptom -> length(symptom.scenario())))
                    .orElseThrow();
            List<String> scenarios = group.stream().map(Symptom::scenario).toList();
            groups.add(
                    new Group(shown.scenario(), onTodaysCode(shown.scenario(), shown.defect()), scenarios, Map.of()));
        }
    }

    /** How much there is to read. What happens in set-up is not shown, so a failure there is the last choice. */
    private int length(String scenario) {
        Failure failure = today(scenario);
        return failure.schedule().moves().isEmpty()
                ? Integer.MAX_VALUE
                : failure.trace().steps().size();
    }

    /** Changes that the same scenarios need are two ends of one missing ordering. */
    private void sortByChange(List<String> curable) {
        Map<List<String>, Map<Atomic, Setting>> fixes = new LinkedHashMap<>();
        repair.forEach((atomic, to) -> {
            List<String> needing = new ArrayList<>(curable);
            if (repair.size() > 1) {
                Map<Atomic, Setting> rest = repairWithout(Map.of(atomic, to));
                needing.removeIf(scenario -> suite.explore(scenario, rest).verdict() == Verdict.PASS);
            }
            fixes.computeIfAbsent(needing.isEmpty() ? curable : needing, _ -> new LinkedHashMap<>())
                    .put(atomic, to);
        });
        fixes.forEach((scenarios, fix) -> {
            String scenario = scenarios.getFirst();
            Failure left = suite.explore(scenario, repairWithout(fix)).failures().stream()
                    .findFirst()
                    .orElse(today(scenario));
            groups.add(new Group(scenario, onTodaysCode(scenario, left.defect()), scenarios, fix));
        });
    }

    /** Only a failure of the code as it stands can be replayed, and there another bug may come first. */
    private Failure onTodaysCode(String scenario, Defect wanted) {
        String cause = wanted.cause();
        if (today(scenario).defect().cause().equals(cause)) {
            return today(scenario);
        }
        return suite.exploreWhole(scenario).failures().stream()
                .filter(failure -> failure.defect().cause().equals(cause))
                .findFirst()
                .orElse(today(scenario));
    }

    private Failure today(String scenario) {
        return Objects.requireNonNull(failures.get(scenario));
    }

    private Map<Atomic, Setting> repairWithout(Map<Atomic, Setting> changes) {
        Map<Atomic, Setting> rest = new HashMap<>(repair);
        rest.keySet().removeAll(changes.keySet());
        return rest;
    }
}
