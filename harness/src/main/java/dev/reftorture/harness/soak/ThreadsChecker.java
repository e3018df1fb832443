package dev.reftorture.harness.soak;

import dev.reftorture.explorer.result.Schedule;
import dev.reftorture.harness.fork.Ending;
import dev.reftorture.harness.host.ShellWords;
import dev.reftorture.harness.witness.SavedWitness;
import dev.reftorture.harness.witness.Witness;
import dev.reftorture.reports.results.Failure;
import dev.reftorture.scenarios.HardwareSubject;
import dev.reftorture.soak.Trial;
import dev.reftorture.soak.oracle.Sample;
import dev.reftorture.soak.perceus.Rulebook;
import dev.reftorture.soak.run.Platform;
import dev.reftorture.soak.run.Problem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs programs on this host's cores. */
final class ThreadsChecker implements Checker {
    private static final int MOST_STEPS_TO_SHRINK = 200_000;
    private static final int MOST_STEPS_TO_REPLAY = 10_000_000;

    private final SoakCell cell;
    private final Trial trial;

    ThreadsChecker(SoakCell cell) {
        this.cell = cell;
        this.trial = new Trial(
                Platform.open(HardwareSubject.withId(cell.lane().subject().id()), cell.control()), cell.mutant());
    }

    /** How often a program with threads is run. A race that has shown once needs many runs to show again. */
    static int runsOf(Sample sample, Care care) {
        return switch (care) {
            case SOAK -> 2;
            case SHRINK -> Math.min(300, MOST_STEPS_TO_SHRINK / sample.steps());
            case REPLAY -> Math.min(50_000, MOST_STEPS_TO_REPLAY / sample.steps());
        };
    }

    @Override
    public Result check(Sample sample, Rulebook rules, Care care) {
        // A mutant goes wrong in the first run or never.
        return trial.check(sample, rules, cell.mutant() == null ? runsOf(sample, care) : 1)
                .<Result>map(problem -> new Failed(1, problem.sentence(), new Shown(cell, sample, problem)))
                .orElse(new Clean(1));
    }

    /** For a program that its process did not outlive. */
    static Failed crashed(SoakCell cell, Sample sample, Ending crash) {
        Problem problem = new Problem(Problem.Kind.CRASH, "The program crashes its process. " + crash.sentence());
        return new Failed(1, problem.sentence(), new Shown(cell, sample, problem));
    }

    private record Shown(SoakCell cell, Sample sample, Problem problem) implements Evidence {
        @Override
        public Failure save(Provenance provenance, Path out) {
            // Hardware follows no schedule, so this one has only the cause.
            Schedule schedule = new Schedule(problem.kind().id(), List.of(), List.of());
            Witness witness = new Witness(
                    cell.lane().scenario(), cell.lane().engine(), provenance.origin(cell, sample), schedule);
            return SavedWitness.of(
                            witness,
                            out,
                            cell.name().replaceAll("[/ ]+", "."),
                            file -> ShellWords.join(List.of("reftorture", "replay", file.toString())))
                    .failure(lastLine -> text(provenance, List.of(lastLine)), null);
        }

        @Override
        public String text(Provenance provenance, List<String> trailer) {
            List<String> lines = new ArrayList<>(List.of("FAIL  " + cell.name(), problem.sentence(), ""));
            lines.addAll(provenance.listing(cell, sample));
            lines.addAll(trailer);
            return String.join("\n", lines) + "\n";
        }
    }
}
