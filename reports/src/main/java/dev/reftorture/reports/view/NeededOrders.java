package dev.reftorture.reports.view;

import dev.reftorture.reports.results.AuditRow;
import dev.reftorture.reports.results.Control;
import dev.reftorture.reports.results.Names;
import dev.reftorture.reports.results.Status;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Which orders the code needs and why: from the controls that weaken one, and from the audit. */
final class NeededOrders {
    private NeededOrders() {}

    static List<Conclusions.Sentence> of(Findings findings) {
        Map<String, List<Entry>> byControl = Groups.of(
                findings.where(entry -> entry.isControl() && entry.status().ran()), Entry::variant);
        Stream<Conclusions.Sentence> weakened = findings.results().controls().stream()
                .filter(control -> !control.engines().isEmpty()
                        && control.engines().stream().allMatch(Names::isWeakModel)
                        && byControl.containsKey(control.name()))
                .map(control -> weakening(control, byControl.getOrDefault(control.name(), List.of())));
        Stream<Conclusions.Sentence> audited = findings.results().audit().stream()
                .filter(row -> row.failure() != null || !row.weakest().equals(row.order()))
                .map(NeededOrders::audited);
        return Stream.concat(audited, weakened).toList();
    }

    private static Conclusions.Sentence weakening(Control control, List<Entry> cells) {
        List<Entry> catches = FailureGroup.clearestFirst(
                cells.stream().filter(entry -> entry.status() == Status.CAUGHT).toList());
        if (catches.isEmpty()) {
            return new Conclusions.Sentence(
                    control.name(),
                    "",
                    control.broken()
                            + " No check here caught that, so these results do not show that the order is needed.",
                    cells.getFirst().anchor());
        }
        List<Entry> blind =
                Groups.of(cells, entry -> List.of(entry.platform(), entry.cell().engine())).values().stream()
                        .filter(check -> check.stream().allMatch(entry -> entry.status() == Status.NOT_OBSERVED))
                        .map(List::getFirst)
                        .toList();
        Entry first = catches.getFirst();
        return new Conclusions.Sentence(
                control.name(),
                "",
                control.broken() + " That fails " + Words.scenarios(catches) + " under " + Words.checks(catches)
                        + ". In " + first.cell().scenario() + ": " + first.reason()
                        + (blind.isEmpty() ? "" : " It does not show under " + Words.checks(blind) + "."),
                first.anchor());
    }

    private static Conclusions.Sentence audited(AuditRow row) {
        return new Conclusions.Sentence(
                row.place(),
                "",
                "The weakest order that passes for this " + row.operation() + " is " + row.weakest()
                        + (row.weakest().equals(row.order()) ? ", which it has." : ", and it has " + row.order() + ".")
                        + (row.failure() == null ? "" : " With " + row.failure() + "."),
                "orderings");
    }
}
