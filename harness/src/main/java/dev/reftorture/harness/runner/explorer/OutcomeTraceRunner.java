package dev.reftorture.harness.runner.explorer;

import dev.reftorture.explorer.Explorer;
import dev.reftorture.explorer.result.Defect;
import dev.reftorture.explorer.result.Failure;
import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.finding.Cause;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.finding.Tally;
import dev.reftorture.harness.runner.Runner;
import dev.reftorture.harness.runner.Session;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Looks for an execution with an outcome that stress saw. Each cell is a model, the strongest first, and only the first
 * that has such an execution gets a finding.
 */
public record OutcomeTraceRunner(ExploredSubject subject, String outcome) implements Runner {
    /** A broken variant can have millions of executions. */
    private static final long MOST_EXECUTIONS = 100_000;

    @Override
    public void run(Session session) {
        Search search = new Search(subject, session, Effort.USUAL);
        Map<CellId, Finding> same = new HashMap<>();
        Map<CellId, Finding> other = new HashMap<>();
        for (CellId cell : session.cells().stream().map(PlannedCell::id).toList()) {
            if (same.isEmpty() && subject.obstacleTo(cell.engine()).isEmpty()) {
                Target target = subject.targets(cell).getFirst();
                List<Failure> failures = target.forms()
                        .apply(cell.engine().model())
                        .explore(program -> Explorer.explore(
                                program,
                                cell.engine().model(),
                                search.start(null).keepingGoing().withMaxExecutions(MOST_EXECUTIONS)))
                        .failures();
                failures.stream()
                        .filter(this::hasTheOutcome)
                        .findFirst()
                        .ifPresent(failure -> same.put(
                                cell,
                                finding(target, failure, "This modelled execution has the outcome that stress saw.")));
                failures.stream()
                        .filter(_ -> other.isEmpty())
                        .findFirst()
                        .ifPresent(failure -> other.put(
                                cell,
                                finding(
                                        target,
                                        failure,
                                        "This modelled execution fails the same scenario in another way.")));
            }
        }
        if (same.isEmpty() && !outcome.equals(Cause.NO_OUTCOME)) {
            session.note("The explorer found no execution with the outcome " + outcome + ".");
        }
        session.cells()
                .forEach(cell -> session.found(
                        cell.id(),
                        (same.isEmpty() ? other : same).getOrDefault(cell.id(), new Finding.NotApplicable())));
    }

    private boolean hasTheOutcome(Failure failure) {
        return (failure.defect() instanceof Defect.ForbiddenOutcome forbidden
                        && forbidden.outcome().equals(outcome))
                || (failure.defect() instanceof Defect.Raised raised
                        && raised.key().equals(outcome));
    }

    private static Finding finding(Target target, Failure failure, String remark) {
        return target.describe()
                .apply(new Finding.Failed(
                        Tally.of(1),
                        1,
                        Explorations.cause(target.scenario(), failure).inContext(remark)));
    }
}
