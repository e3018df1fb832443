package dev.reftorture.harness.runner.jcstress;

import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.finding.Grading;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * One scenario on one variant, as jcstress runs it.
 *
 * @param select makes this the test that its class runs, and returns a sampler of that class
 * @param canCorruptMemory whether nothing more should run in a JVM once this has failed there
 * @param describe adds what the subject knows to a finding, or overrules it
 */
public record StressTest(
        String scenario,
        Supplier<JcstressSampler> select,
        Grading grading,
        boolean canCorruptMemory,
        UnaryOperator<Finding> describe) {}
