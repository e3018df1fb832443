package dev.reftorture.harness.runner.jcstress;

import dev.reftorture.harness.finding.Cause;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.finding.Grading;
import dev.reftorture.reports.results.Grade;
import dev.reftorture.reports.results.Outcome;
import dev.reftorture.reports.results.Scenario.Declared;
import dev.reftorture.scenarios.Fault;
import dev.reftorture.scenarios.catalogue.ListedTest;
import dev.reftorture.scenarios.catalogue.ScenarioClass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jcstress.annotations.Expect;

/** Grades outcomes as jcstress does, from the list that its annotation processor wrote. */
public final class DeclaredOutcomes implements Grading {
    private final List<ListedTest.Case> cases = new ArrayList<>();

    /** The last case with an empty id, which takes whatever is left. */
    private ListedTest.@Nullable Case otherwise;

    public DeclaredOutcomes(ScenarioClass test) {
        for (ListedTest.Case declared : test.outcomes()) {
            if (declared.id().isEmpty()) {
                otherwise = declared;
            } else {
                cases.add(declared);
            }
        }
    }

    public List<Declared> declared() {
        return Stream.concat(cases.stream(), Stream.ofNullable(otherwise))
                .map(known -> new Declared(known.id(), gradeOf(known), known.description()))
                .toList();
    }

    /** An exact id comes before a pattern. What is not declared is forbidden. */
    @Override
    public Outcome grade(String id, long count) {
        return cases.stream()
                .filter(known -> known.id().equals(id))
                .findFirst()
                .or(() -> cases.stream().filter(known -> id.matches(known.id())).findFirst())
                .or(() -> Optional.ofNullable(otherwise))
                .map(known -> new Outcome(id, count, gradeOf(known), known.description()))
                .orElseGet(() -> new Outcome(id, count, Grade.FORBIDDEN, explainUndeclared(id)));
    }

    /** jcstress fails a test that declares an outcome as unknown, whether or not that is seen. */
    public Finding failIfUngraded(String scenario, Finding finding) {
        return cases.stream()
                .filter(known -> known.expect() == Expect.UNKNOWN && finding instanceof Finding.Passed)
                .findFirst()
                .<Finding>map(known -> new Finding.Failed(
                        finding.tally(),
                        0,
                        Cause.of(
                                scenario,
                                "The outcome " + known.id() + " is declared as UNKNOWN, which jcstress never passes.")))
                .orElse(finding);
    }

    private static Grade gradeOf(ListedTest.Case declared) {
        return switch (declared.expect()) {
            case ACCEPTABLE -> Grade.ACCEPTABLE;
            case ACCEPTABLE_INTERESTING -> Grade.INTERESTING;
            case FORBIDDEN, UNKNOWN -> Grade.FORBIDDEN;
        };
    }

    private static String explainUndeclared(String id) {
        return Arrays.stream(Fault.values())
                .filter(fault -> id.endsWith("fault=" + fault.id()))
                .map(Fault::explanation)
                .findFirst()
                .orElse("No correct run ends this way.");
    }
}
