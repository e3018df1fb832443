package dev.reftorture.harness.runner.explorer;

import dev.reftorture.explorer.program.Model;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.finding.Grading;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * One scenario on one variant, as the explorer runs it.
 *
 * @param listsEveryOutcome whether the search goes on past a defect
 * @param describe adds what the subject knows to a finding, such as a failure's origin
 */
public record Target(
        String scenario,
        Function<Model, Forms> forms,
        Grading grading,
        boolean listsEveryOutcome,
        UnaryOperator<Finding> describe) {}
