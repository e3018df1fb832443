package dev.reftorture.harness.soak;

import dev.reftorture.explorer.Model;
import dev.reftorture.explorer.result.Schedule;
import dev.reftorture.explorer.result.Verdict;
import dev.reftorture.harness.fork.Ending;
import dev.reftorture.harness.fork.Job;
import dev.reftorture.harness.plan.UsageException;
import dev.reftorture.harness.witness.Origin;
import dev.reftorture.harness.witness.Replayer;
import dev.reftorture.harness.witness.Replayer.Answer;
import dev.reftorture.harness.witness.Witness;
import dev.reftorture.harness.witness.WitnessFile;
import dev.reftorture.soak.oracle.Sample;
import dev.reftorture.soak.perceus.Rulebook;
import dev.reftorture.soak.text.Parser;
import dev.reftorture.soak.text.Printer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Runs one given program, from a witness or from a file. It runs in a fork, since its counts may be wrong. */
public final class Rerun {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private Rerun() {}

    public static Answer ofWitness(Path file, Witness witness, Origin.Soaked origin) throws InterruptedException {
        SoakCell cell = SoakCell.of(witness.engine(), origin)
                .orElseThrow(() ->
                        new UsageException(file + " names a subject, variant or engine that the soak does not have."));
        Sample sample = Parser.parse(file + ": origin.program", origin.program());
        if (cell.lane().isExplored() && !sample.fitsTheExplorer()) {
            throw new UsageException(file + " has a program with more threads than the explorer takes.");
        }
        return inFork(
                new Again(cell, origin.program(), file.toString(), true),
                sample,
                Provenance.of(origin.seed(), origin.number()));
    }

    /** One answer for each cell. */
    public static List<Answer> ofFile(Path file, List<SoakCell> cells) throws InterruptedException {
        Sample sample = Parser.read(file);
        String text = Printer.print(sample.program());
        List<Answer> answers = new ArrayList<>();
        for (SoakCell cell : cells) {
            answers.add(inFork(new Again(cell, text, file.toString(), false), sample, Provenance.of(file)));
        }
        return answers;
    }

    private static Answer inFork(Again job, Sample sample, Provenance provenance) throws InterruptedException {
        SoakCell cell = job.cell;
        List<Answer> answers = new ArrayList<>();
        Ending ending = cell.lane().fork().run(job, Answer.class, () -> PATIENCE, answers::add);
        if (answers.isEmpty() && ending.isNativeCrash() && !cell.lane().isExplored()) {
            return new Answer(
                    Verdict.FAIL,
                    ThreadsChecker.crashed(cell, sample, ending).evidence().text(provenance, List.of()));
        }
        return answers.isEmpty() ? answer(Verdict.INCONCLUSIVE, cell, ending.sentence()) : answers.getFirst();
    }

    private static Answer answer(Verdict verdict, SoakCell cell, String sentence) {
        return new Answer(verdict, verdict + "  " + cell.name() + "\n" + sentence + "\n");
    }

    private record Again(SoakCell cell, String text, String file, boolean isWitness) implements Job<Answer> {
        @Override
        public void run(Consumer<Answer> answers) {
            Sample sample = Parser.parse(file, text);
            if (!isWitness) {
                answers.accept(check(sample, Provenance.of(Path.of(file))));
                return;
            }
            Witness witness = WitnessFile.read(Path.of(file));
            Origin.Soaked origin = (Origin.Soaked) witness.origin();
            Provenance provenance = Provenance.of(origin.seed(), origin.number());
            answers.accept(
                    cell.lane().isExplored()
                            ? follow(witness.schedule(), sample, provenance)
                            : check(sample, provenance));
        }

        private Answer follow(Schedule schedule, Sample sample, Provenance provenance) {
            return new Replayer(new ExploringChecker(cell).target(sample, provenance), Model.RC11, Path.of(file))
                    .replay(schedule);
        }

        private Answer check(Sample sample, Provenance provenance) {
            return switch (cell.checker().check(sample, new Rulebook(cell.mutant()), Checker.Care.REPLAY)) {
                case Checker.Failed failed ->
                    new Answer(Verdict.FAIL, failed.evidence().text(provenance, List.of()));
                case Checker.Blind(var sentence) -> answer(Verdict.INCONCLUSIVE, cell, sentence);
                case Checker.TooLarge(var sentence) -> answer(Verdict.INCONCLUSIVE, cell, sentence);
                case Checker.Clean(long executions) -> clean(sample, executions);
            };
        }

        /** Hardware cannot be made to follow the run that failed, so its silence does not show that a race is gone. */
        private Answer clean(Sample sample, long executions) {
            if (cell.lane().isExplored()) {
                return answer(
                        Verdict.PASS,
                        cell,
                        "All " + executions + " executions of this one program agree with the oracle.");
            } else if (sample.forks().isEmpty()) {
                return answer(Verdict.PASS, cell, "This one program agrees with the oracle.");
            }
            String runs = ThreadsChecker.runsOf(sample, Checker.Care.REPLAY)
                    + " runs of this one program agree with the oracle.";
            return isWitness
                    ? answer(Verdict.INCONCLUSIVE, cell, runs + " It has threads, so a race may just not have shown.")
                    : answer(Verdict.PASS, cell, runs);
        }
    }
}
