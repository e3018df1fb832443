package dev.reftorture.harness.runner.jcstress;

import dev.reftorture.harness.finding.Grading;
import dev.reftorture.reports.results.Grade;
import dev.reftorture.reports.results.Outcome;
import dev.reftorture.reports.results.Scenario.Declared;
import dev.reftorture.scenarios.Fault;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jcstress.annotations.JCStressMeta;

/** Grades outcomes by what a jcstress class declares. What it does not declare is forbidden. */
public record DeclaredOutcomes(List<Declared> declared) implements Grading {
    public static DeclaredOutcomes of(Class<?> test) {
        JCStressMeta shared = test.getAnnotation(JCStressMeta.class);
        return new DeclaredOutcomes((shared == null ? Stream.of(test) : Stream.of(shared.value(), test))
                .flatMap(type ->
                        Arrays.stream(type.getAnnotationsByType(org.openjdk.jcstress.annotations.Outcome.class)))
                .flatMap(outcome -> Arrays.stream(outcome.id())
                        .map(id -> new Declared(
                                id,
                                switch (outcome.expect()) {
                                    case ACCEPTABLE -> Grade.ACCEPTABLE;
                                    case ACCEPTABLE_INTERESTING -> Grade.INTERESTING;
                                    case FORBIDDEN, UNKNOWN -> Grade.FORBIDDEN;
                                },
                                outcome.desc())))
                .toList());
    }

    /** As in jcstress, an exact id comes before a pattern, and the empty id takes whatever is left. */
    @Override
    public Outcome grade(String id, long count) {
        return declared.stream()
                .filter(known -> known.id().equals(id))
                .findFirst()
                .or(() -> declared.stream()
                        .filter(known -> id.matches(known.id()))
                        .findFirst())
                .or(() ->
                        declared.stream().filter(known -> known.id().isEmpty()).findFirst())
                .map(known -> new Outcome(id, count, known.grade(), known.explanation()))
                .orElseGet(() -> new Outcome(id, count, Grade.FORBIDDEN, explainUndeclared(id)));
    }

    private static String explainUndeclared(String id) {
        return Arrays.stream(Fault.values())
                .filter(fault -> id.endsWith("fault=" + fault.id()))
                .map(Fault::explanation)
                .findFirst()
                .orElse("No correct run ends this way.");
    }
}
