package dev.reftorture.harness.explore;

import dev.reftorture.explorer.Model;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Failure;
import dev.reftorture.explorer.search.Options;
import dev.reftorture.harness.engine.CellRunner;
import dev.reftorture.harness.engine.Grading;
import dev.reftorture.harness.plan.PlannedCell;
import dev.reftorture.harness.plan.SubjectName;
import dev.reftorture.harness.witness.Finding;
import dev.reftorture.harness.witness.Target;
import dev.reftorture.reports.results.CellBuilder;
import dev.reftorture.reports.results.Verdict;
import dev.reftorture.runtime.Control;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs cells under the explorer, and saves a witness of each failure. */
public final class ExplorerRunner implements CellRunner<PlannedCell> {
    private record Variant(SubjectName subject, @Nullable Control control) {}

    /** A broken variant can have millions of executions where the sound one has thousands. */
    private static final long EXECUTIONS_PAST_A_DEFECT = 1_000;

    private final Path out;
    private final Map<Variant, Runtimes> runtimes = new HashMap<>();

    public ExplorerRunner(Path out) {
        this.out = out;
    }

    @Override
    public void run(PlannedCell cell, long samplesToCatch, CellBuilder result) {
        Runtimes built = runtimes.computeIfAbsent(
                new Variant(cell.subject(), cell.control()),
                variant -> new Runtimes(variant.subject(), variant.control()));
        Target target = new BuiltInTarget(cell.scenario(), cell.subject(), cell.control(), built);
        Model model = cell.engine().model().orElseThrow();
        Exploration first = target.forms(model).explore(model, target.options(), result::addEngineTime);
        Exploration whole = first;
        if (!first.failures().isEmpty()) {
            // Going on past the defect lists the other outcomes, and may find a simpler failure.
            Options onward = target.options().keepingGoing().withMaxExecutions(EXECUTIONS_PAST_A_DEFECT);
            whole = target.forms(model).explore(model, onward, result::addEngineTime);
        }
        Grading grading = Grading.of(cell.scenario().type());
        result.samples(Math.max(first.executions(), whole.executions()))
                .exhaustive(whole.limits().isEmpty())
                .outcomes(whole.outcomes().entrySet().stream()
                        .map(seen -> grading.grade(seen.getKey().text(), seen.getValue()))
                        .toList());
        switch (first.verdict()) {
            case PASS -> result.verdict(Verdict.PASS);
            case INCONCLUSIVE -> result.inconclusive(first.limits().getFirst().sentence());
            case FAIL -> {
                Failure simplest =
                        (whole.failures().isEmpty() ? first : whole).failures().getFirst();
                result.verdict(Verdict.FAIL).reason(simplest.sentence()).caughtAfter(Math.max(1, first.executions()));
                result.failure(new Finding(target, model, simplest).save(out));
            }
        }
    }
}
