package dev.reftorture.harness.soak;

import dev.reftorture.explorer.Explorer;
import dev.reftorture.explorer.FailureText;
import dev.reftorture.explorer.Model;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Limit;
import dev.reftorture.explorer.search.Options;
import dev.reftorture.harness.witness.Finding;
import dev.reftorture.reports.results.Failure;
import dev.reftorture.soak.Trial;
import dev.reftorture.soak.ir.Lists;
import dev.reftorture.soak.ir.Verified;
import dev.reftorture.soak.oracle.Sample;
import dev.reftorture.soak.perceus.Rulebook;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Covers every execution of a small program that the C11 model allows. */
final class ExploringChecker implements Checker {
    private static final Set<Limit.Kind> BOUNDS = EnumSet.of(Limit.Kind.EXECUTIONS, Limit.Kind.EVENTS, Limit.Kind.TIME);

    /** Many small programs find more than a few large ones. The time limit only keeps a slow host within budget. */
    private static final Options BRISK = Options.DEFAULT.withMaxExecutions(100).withTimeLimit(Duration.ofSeconds(3));

    private static final Options PATIENT = Options.DEFAULT.withTimeLimit(Duration.ofSeconds(25));

    private final SoakCell cell;
    private final ExploredPlatform platform;

    ExploringChecker(SoakCell cell) {
        this.cell = cell;
        this.platform = new ExploredPlatform(cell.lane().subject(), cell.control());
    }

    @Override
    public Result check(Sample sample, Rulebook rules, Care care) {
        if (!sample.fitsTheExplorer()) {
            return new TooLarge("The explorer takes a program that runs at most one parallel, in main itself.");
        }
        Exploration exploration = Explorer.explore(
                SampleProgram.of(sample, Trial.compile(sample, rules), platform),
                Model.RC11,
                care == Care.REPLAY ? PATIENT : BRISK);
        if (!exploration.failures().isEmpty()) {
            var failure = exploration.failures().getFirst();
            return new Failed(Math.max(1, exploration.executions()), failure.sentence(), new Evidence() {
                @Override
                public Failure save(Provenance provenance, Path out) {
                    return new Finding(target(sample, provenance), Model.RC11, failure).save(out);
                }

                @Override
                public String text(Provenance provenance, List<String> trailer) {
                    return FailureText.of(
                            "FAIL  " + cell.name(), failure, Lists.concat(provenance.listing(cell, sample), trailer));
                }
            });
        }
        for (Limit limit : exploration.limits()) {
            if (!BOUNDS.contains(limit.kind())) {
                return new Blind(limit.sentence());
            }
        }
        return exploration.limits().isEmpty()
                ? new Clean(exploration.executions())
                : new TooLarge(exploration.limits().getFirst().sentence());
    }

    SampleTarget target(Sample sample, Provenance provenance) {
        Verified counted = Trial.compile(sample, new Rulebook(cell.mutant()));
        return new SampleTarget(cell, sample, provenance, SampleProgram.of(sample, counted, platform), PATIENT);
    }
}
