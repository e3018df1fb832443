package dev.reftorture.harness.explore;

import dev.reftorture.explorer.Explorer;
import dev.reftorture.explorer.Model;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.harness.engine.CellRunner;
import dev.reftorture.harness.engine.Grading;
import dev.reftorture.harness.plan.PlannedCell;
import dev.reftorture.harness.plan.SubjectName;
import dev.reftorture.harness.witness.Finding;
import dev.reftorture.harness.witness.Target;
import dev.reftorture.reports.results.CellBuilder;
import dev.reftorture.reports.results.Verdict;
import dev.reftorture.runtime.Control;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs cells under the explorer, and saves a witness of each failure. */
public final class ExplorerRunner implements CellRunner {
    private record Build(SubjectName subject, @Nullable Control control) {}

    private final Path out;
    private final Map<Build, ExploredRuntime> runtimes = new HashMap<>();

    public ExplorerRunner(Path out) {
        this.out = out;
    }

    @Override
    public void run(PlannedCell cell, long samplesToCatch, CellBuilder result) {
        ExploredRuntime runtime = runtimes.computeIfAbsent(
                new Build(cell.subject(), cell.control()),
                build -> ExploredRuntime.of(build.subject(), build.control()));
        Target target = new BuiltInTarget(cell.scenario(), cell.subject(), cell.control(), runtime);
        Model model = cell.engine().model().orElseThrow();
        Exploration whole =
                Explorer.explore(target.program(model), model, target.options().keepingGoing());
        Grading grading = Grading.of(cell.scenario().type());
        result.samples(whole.executions())
                .exhaustive(whole.limits().isEmpty())
                .outcomes(whole.outcomes().entrySet().stream()
                        .map(seen -> grading.grade(seen.getKey().text(), seen.getValue()))
                        .toList());
        switch (whole.verdict()) {
            case PASS -> result.verdict(Verdict.PASS);
            case INCONCLUSIVE -> result.inconclusive(whole.limits().getFirst().sentence());
            case FAIL -> fail(new Finding(target, model, whole.failures().getFirst()), result);
        }
    }

    private void fail(Finding finding, CellBuilder result) {
        Target target = finding.target();
        Exploration toFirstDefect =
                Explorer.explore(target.program(finding.model()), finding.model(), target.options());
        try {
            result.verdict(Verdict.FAIL)
                    .reason(finding.failure().sentence())
                    .caughtAfter(Math.max(1, toFirstDefect.executions()))
                    .failure(finding.save(out));
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot save a witness under " + out, e);
        }
    }
}
