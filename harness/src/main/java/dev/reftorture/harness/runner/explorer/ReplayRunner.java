package dev.reftorture.harness.runner.explorer;

import dev.reftorture.explorer.Explorer;
import dev.reftorture.explorer.program.AtomicSite;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.result.Failure;
import dev.reftorture.explorer.result.Replay;
import dev.reftorture.explorer.result.Schedule;
import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.finding.Tally;
import dev.reftorture.harness.runner.Runner;
import dev.reftorture.harness.runner.Session;
import dev.reftorture.reports.results.Skip;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs a witness's execution on today's code. If the code no longer follows it, the scenario is explored afresh.
 *
 * @param doubt why a pass would show nothing, if it would not
 */
public record ReplayRunner(
        ExploredSubject subject,
        Schedule schedule,
        @Nullable String doubt) implements Runner {
    @Override
    public void run(Session session) {
        CellId cell = session.cells().getFirst().id();
        session.found(
                cell,
                subject.obstacleTo(cell.engine())
                        .<Finding>map(why -> new Finding.NotRun(Skip.UNSUPPORTED, why))
                        .orElseGet(() -> replay(cell, session)));
    }

    private Finding replay(CellId cell, Session session) {
        Search search = new Search(subject, session, Effort.USUAL);
        Target target = subject.targets(cell).getFirst();
        Model model = cell.engine().model();
        return switch (target.forms()
                .apply(model)
                .replay(program -> Explorer.replay(program, model, search.start(cell), schedule))) {
            case Replay.Reproduced(Failure failure) ->
                target.describe()
                        .apply(new Finding.Failed(Tally.of(1), 1, Explorations.cause(target.scenario(), failure)));
            case Replay.Diverged(String reason) -> {
                session.note(reason + "\nExploring the scenario afresh.");
                yield withRemark(
                        search.explore(cell, List.of(target), AtomicSite::today).finding());
            }
        };
    }

    private Finding withRemark(Finding fresh) {
        if (!(fresh instanceof Finding.Passed)) {
            return fresh;
        }
        return doubt != null
                ? new Finding.Unseen(fresh.tally(), doubt)
                : new Finding.Passed(
                        fresh.tally(), "All " + fresh.tally().samples() + " executions of this one scenario pass.");
    }
}
