package dev.reftorture.soak;

import dev.reftorture.soak.ir.BadProgramException;
import dev.reftorture.soak.ir.Verified;
import dev.reftorture.soak.ir.Verifier;
import dev.reftorture.soak.oracle.Sample;
import dev.reftorture.soak.perceus.Mutant;
import dev.reftorture.soak.perceus.Perceus;
import dev.reftorture.soak.perceus.Rulebook;
import dev.reftorture.soak.run.Execution;
import dev.reftorture.soak.run.Platform;
import dev.reftorture.soak.run.Problem;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Compiles programs with the pass or a mutant of it, and runs them on real threads. */
public record Trial(Platform platform, @Nullable Mutant mutant) {
    /** A rulebook of its own, for runs whose firings nobody counts. */
    public Optional<Problem> check(Sample sample) {
        return check(sample, new Rulebook(mutant), 1);
    }

    /** Stops at the first problem. Only a program with threads can go differently, so no other is run twice. */
    public Optional<Problem> check(Sample sample, Rulebook rules, int runs) {
        Verified counted;
        try {
            counted = compile(sample, rules);
        } catch (BadProgramException bad) {
            return Optional.of(
                    new Problem(Problem.Kind.INVALID_CODE, "The pass gives ill-formed code: " + bad.getMessage()));
        }
        long counts = 0;
        for (int run = sample.forks().isEmpty() ? 1 : runs; run > 0; run--) {
            Execution execution = new Execution(counted, sample.expected(), platform);
            Optional<Problem> problem = execution.run();
            if (problem.isPresent()) {
                return problem;
            }
            counts = execution.counts();
        }
        return mutant == null ? Optional.empty() : compareCounts(sample, counts);
    }

    public static Verified compile(Sample sample, Rulebook rules) {
        return Verifier.verify(Perceus.place(sample.code(), rules));
    }

    /** A mutant that adds a harmless pair does no damage, so it is held against the pass itself. */
    private Optional<Problem> compareCounts(Sample sample, long counts) {
        Execution reference = new Execution(compile(sample, new Rulebook(null)), sample.expected(), platform);
        return reference
                .run()
                .or(() -> counts <= reference.counts()
                        ? Optional.empty()
                        : Optional.of(new Problem(
                                Problem.Kind.EXTRA_OPERATIONS,
                                counts + " counting operations run, where " + reference.counts() + " are enough.")));
    }
}
