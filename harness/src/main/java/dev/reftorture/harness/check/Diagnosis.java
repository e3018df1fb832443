package dev.reftorture.harness.check;

import dev.reftorture.explorer.Model;
import dev.reftorture.explorer.result.Defect;
import dev.reftorture.explorer.result.Failure;
import dev.reftorture.explorer.result.Verdict;
import dev.reftorture.harness.check.orders.Atomic;
import dev.reftorture.harness.check.orders.Repair;
import dev.reftorture.harness.check.orders.Setting;
import dev.reftorture.harness.check.orders.Suite;
import dev.reftorture.harness.witness.Architectures;
import dev.reftorture.scenarios.contract.Operation;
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
public final class Diagnosis {
    private final Suite suite;
    private final Map<String, Failure> failures;
    private final List<Cause> causes = new ArrayList<>();
    private final Map<Atomic, Setting> repair;

    /** Whether the repair has passed every scenario of the suite. */
    private final boolean curesAll;

    /** Takes each failing scenario's first failure, the simplest scenario first. */
    public Diagnosis(Suite suite, Map<String, Failure> failures, Function<String, Set<Operation>> exercised) {
        this.suite = suite;
        this.failures = failures;
        Repair found = Repair.of(suite, failures);
        repair = found.changes();
        List<String> others = new ArrayList<>(suite.scenarios());
        others.removeAll(found.cured());
        curesAll =
                found.incurable().isEmpty() && suite.objection(others, repair).isEmpty();
        sortBySymptom(found.incurable(), exercised);
        sortByChange(found.cured());
    }

    public List<Cause> causes() {
        return causes;
    }

    /** Where the cause can show, and what cures it. */
    List<String> advice(Cause cause, ArmSuite arm) {
        return advice(
                cause,
                Architectures.sentence(
                        model -> model == Model.ARMV8 ? verdictOnArm(arm, cause) : verdictUnder(model, cause),
                        arm.runs()));
    }

    /** The same for code that has no machine code to explore. */
    public List<String> advice(Cause cause) {
        return advice(cause, Architectures.sentence(model -> verdictUnder(model, cause), true));
    }

    private List<String> advice(Cause cause, String architectures) {
        List<String> lines = new ArrayList<>(List.of(architectures));
        cause.fix()
                .forEach((atomic, to) ->
                        lines.add((lines.size() == 1 ? "Fix:    " : "   and  ") + atomic.spellChange(to)));
        if (!cause.fix().isEmpty()) {
            lines.add(lines.removeLast() + "  (" + effect() + ")");
        }
        return lines;
    }

    private String effect() {
        if (!curesAll) {
            return "cures this failure; others remain";
        }
        return causes.size() == 1 ? "all scenarios then pass" : "with the other fixes, all scenarios then pass";
    }

    /** No fix can be applied to machine code. So where there are others, the source must agree that this cause shows. */
    private Verdict verdictOnArm(ArmSuite arm, Cause cause) {
        Verdict verdict = arm.verdictOf(cause.scenarios());
        boolean inDoubt = verdict == Verdict.FAIL
                && !repairWithout(cause.fix()).isEmpty()
                && verdictUnder(Model.ARMV8, cause) != Verdict.FAIL;
        return inDoubt ? Verdict.INCONCLUSIVE : verdict;
    }

    /** Applies every other fix, so that another cause is not taken for this one. */
    private Verdict verdictUnder(Model model, Cause cause) {
        Suite other = suite.under(model);
        Verdict verdict = Verdict.PASS;
        for (String scenario : cause.scenarios()) {
            Verdict next = other.explore(scenario, repairWithout(cause.fix())).verdict();
            if (next == Verdict.FAIL) {
                return next;
            }
            verdict = next == Verdict.PASS ? verdict : next;
        }
        return verdict;
    }

    private void sortBySymptom(Map<String, Failure> incurable, Function<String, Set<Operation>> exercised) {
        List<Symptom> symptoms = new ArrayList<>();
        incurable.forEach(
                (scenario, failure) -> symptoms.add(Symptom.of(scenario, failure.defect(), exercised.apply(scenario))));
        symptoms.sort(Comparator.comparingInt(symptom -> symptom.features().size()));
        List<List<Symptom>> groups = new ArrayList<>();
        for (Symptom symptom : symptoms) {
            groups.stream()
                    .filter(symptom::isExplainedBy)
                    .findFirst()
                    .ifPresentOrElse(group -> group.add(symptom), () -> groups.add(new ArrayList<>(List.of(symptom))));
        }
        for (List<Symptom> group : groups) {
            Symptom shown = group.stream()
                    .filter(symptom ->
                            symptom.features().equals(group.getFirst().features()))
                    .min(Comparator.comparingInt(symptom -> length(symptom.scenario())))
                    .orElseThrow();
            List<String> scenarios = group.stream().map(Symptom::scenario).toList();
            causes.add(
                    new Cause(shown.scenario(), onTodaysCode(shown.scenario(), shown.defect()), scenarios, Map.of()));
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
            causes.add(new Cause(scenario, onTodaysCode(scenario, left.defect()), scenarios, fix));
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
