package dev.reftorture.harness.soak;

import dev.reftorture.explorer.Explorer;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.search.Options;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.finding.Tally;
import dev.reftorture.harness.runner.explorer.Effort;
import dev.reftorture.harness.runner.explorer.Explorations;
import dev.reftorture.harness.runner.explorer.Forms;
import dev.reftorture.harness.runner.explorer.Target;
import dev.reftorture.reports.results.Grade;
import dev.reftorture.reports.results.Outcome;
import dev.reftorture.soak.Trial;
import dev.reftorture.soak.oracle.Sample;
import dev.reftorture.soak.perceus.Rulebook;
import dev.reftorture.subjects.soak.ExploredPlatform;
import dev.reftorture.subjects.soak.SampleProgram;
import java.time.Duration;

/** Covers every execution of a small program that the C11 model allows. */
final class ExploringChecker implements Checker {
    /** Many small programs find more than a few large ones. The time limit only keeps a slow host within budget. */
    private static final Options BRISK = Options.DEFAULT.withMaxExecutions(100).withTimeLimit(Duration.ofSeconds(3));

    private static final Options PATIENT = Options.DEFAULT.withTimeLimit(Effort.USUAL.longest());

    private final SoakCell cell;
    private final ExploredPlatform platform;

    ExploringChecker(SoakCell cell) {
        this.cell = cell;
        this.platform = new ExploredPlatform(cell.target().subject().implementation(), cell.control());
    }

    @Override
    public Finding check(Sample sample, Rulebook rules, Care care) {
        if (!sample.fitsTheExplorer()) {
            return new Finding.Bounded(
                    Tally.NONE, "The explorer takes a program that runs at most one parallel, in main itself.");
        }
        Exploration found =
                Explorer.explore(programOf(sample, rules), Model.RC11, care == Care.REPLAY ? PATIENT : BRISK);
        return Explorations.finding(SoakTarget.SMALL_PROGRAMS, "", found, Tally.of(found.executions()));
    }

    /** For a replay. A program that disagrees with the oracle fails as it ends, so no outcome is graded. */
    Target target(Sample sample, Provenance provenance) {
        return new Target(
                SoakTarget.SMALL_PROGRAMS,
                _ -> Forms.of(() -> programOf(sample, new Rulebook(cell.mutant()))),
                (id, count) -> new Outcome(id, count, Grade.ACCEPTABLE, ""),
                false,
                finding -> provenance.describe(finding, cell, sample));
    }

    private Program programOf(Sample sample, Rulebook rules) {
        return SampleProgram.of(sample, Trial.compile(sample, rules), platform);
    }
}
