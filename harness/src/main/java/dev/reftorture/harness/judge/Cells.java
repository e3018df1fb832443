package dev.reftorture.harness.judge;

import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.Jvm;
import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.finding.Cause;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.finding.Tally;
import dev.reftorture.harness.print.FailurePrinter;
import dev.reftorture.harness.witness.SavedWitness;
import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.CellBuilder;
import dev.reftorture.reports.results.Host;
import dev.reftorture.reports.results.JvmRun;
import dev.reftorture.reports.results.Skip;
import dev.reftorture.reports.results.Verdict;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a cell's own findings as the results hold them. */
final class Cells {
    private Cells() {}

    /** A cell that ran in several JVM configurations adds up their samples, and has the worst of their verdicts. */
    static Cell of(PlannedCell planned, List<Attempt> attempts, Host host) {
        if (attempts.isEmpty()) {
            Finding missing = planned.obstacleWith(host.cpus())
                    .map(why -> new Finding.NotRun(Skip.UNSUPPORTED, why))
                    .orElse(new Finding.NotRun(Skip.UNFINISHED, "The run ended before this cell."));
            return verdictOf(planned, Attempt.of(missing), host);
        }
        List<JvmRun> jvms = attempts.stream()
                .flatMap(attempt -> Stream.ofNullable(attempt.jvm())
                        .map(jvm -> runIn(jvm, attempt.finding().tally())))
                .toList();
        Tally all = Tally.sum(
                attempts.stream().map(attempt -> attempt.finding().tally()).toList());
        return attempts.stream()
                .map(attempt -> verdictOf(planned, attempt, host))
                .min(Comparator.comparing(Cell::status))
                .orElseThrow()
                .toBuilder()
                .samples(all.samples())
                .outcomes(all.outcomes())
                .exhaustive(all.exhaustive())
                .addEngineTime(all.engineTime())
                .millis(attempts.stream()
                        .mapToLong(attempt -> attempt.took().toMillis())
                        .sum())
                .configurations(jvms.stream().map(JvmRun::configuration).toList())
                .jvms(jvms)
                .build();
    }

    static CellBuilder failed(CellBuilder cell, CellId id, Cause cause, @Nullable SavedWitness witness) {
        String where = cause.scenario().equals(id.scenario()) ? "" : "In " + cause.scenario() + ": ";
        return cell.verdict(Verdict.FAIL)
                .reason(where + cause.sentence())
                .failure(FailurePrinter.failure(id, cause, witness));
    }

    private static Cell verdictOf(PlannedCell planned, Attempt attempt, Host host) {
        CellId id = planned.id();
        Basis real = host.emulated() ? Basis.EMULATED : Basis.HARDWARE;
        CellBuilder cell = Cell.builder(
                        host.id(),
                        id.scenario(),
                        id.subject(),
                        id.variant(),
                        id.engine().id(),
                        id.engine().isStress() ? real : Basis.MODELLED)
                .expected(planned.expected());
        return (switch (attempt.finding()) {
                    case Finding.Passed passed ->
                        cell.verdict(Verdict.PASS)
                                .reason(passed.remark() != null ? passed.remark() : whyNotCaught(planned, host));
                    case Finding.Failed failed ->
                        failed(cell, id, failed.cause(), attempt.witness())
                                .caughtAfter(failed.caughtAfter() > 0 ? failed.caughtAfter() : null);
                    case Finding.Unseen unseen -> cell.inconclusive(unseen.sentence());
                    case Finding.Bounded bounded ->
                        cell.inconclusive(bounded.sentence()).failure(FailurePrinter.output(id, bounded));
                    case Finding.NotRun notRun -> cell.notRun(notRun.why(), notRun.sentence());
                    case Finding.NotApplicable _ -> cell.inconclusive("The engine found nothing to run.");
                })
                .build();
    }

    private static JvmRun runIn(Jvm jvm, Tally tally) {
        List<JvmRun.Count> counts = tally.outcomes().stream()
                .map(seen -> new JvmRun.Count(seen.id(), seen.count()))
                .toList();
        return new JvmRun(
                jvm.name(), jvm.flags(), jvm.seed() == null ? null : jvm.seed().longValue(), tally.samples(), counts);
    }

    private static @Nullable String whyNotCaught(PlannedCell planned, Host host) {
        return switch (planned.expected()) {
            case MUST_PASS -> null;
            case MUST_FAIL -> "This engine must catch this control, and did not.";
            case MAY_FAIL ->
                planned.id().engine().isStress()
                        ? host.whatStressMisses()
                        : "Under this model no execution of this scenario goes wrong for the weaker order.";
        };
    }
}
