package dev.reftorture.harness.runner.explorer;

import dev.reftorture.explorer.orders.Audit;
import dev.reftorture.explorer.orders.Suite;
import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.runner.Message;
import dev.reftorture.harness.runner.Runner;
import dev.reftorture.harness.runner.Session;
import dev.reftorture.harness.text.Prose;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Runs its cells, if it has any. If they pass, it finds the weakest order that each atomic can have . */
public record AuditRunner(SourceSubject subject, Effort effort) implements Runner {
    @Override
    public void run(Session session) {
        new ExplorerRunner(subject, effort).run(session);
        if (!session.allPassed()) {
            return;
        }
        switch (Audit.of(
                new Search(subject, session, effort).suite(subject, subject.languageModel()), subject::isOwn)) {
            case Audit.Refused(Suite.Objection objection) ->
                session.send(new Message.Noted(
                        "No order was audited, since " + objection.scenario() + " did not pass.", true));
            case Audit.Advice advice -> {
                AuditTable table = new AuditTable(advice);
                session.send(new Message.Audited(table.rows(), lines(table)));
                if (table.isUncertain()) {
                    session.send(new Message.Noted(
                            "Where a search was inconclusive, the order was kept. --budget gives more time.", true));
                }
            }
        }
    }

    private List<String> lines(AuditTable table) {
        List<String> lines = new ArrayList<>();
        if (table.advice().rows().isEmpty()) {
            lines.add("The code passes, and the scenarios reach no atomic operation or fence.");
        } else {
            lines.addAll(table.lines());
            lines.add("");
            lines.add(
                    table.weakenable() == 0
                            ? "No order can be weaker."
                            : Prose.count(table.weakenable(), "order")
                                    + " can be weaker, all at once: that was run too.");
        }
        List<String> scenarios = table.advice().scenarios();
        Map<String, Integer> states = new TreeMap<>();
        scenarios.forEach(id -> states.merge(id.substring(0, id.indexOf('/')), 1, Integer::sum));
        String families = states.entrySet().stream()
                .map(state -> state.getValue() + " " + state.getKey() + "/*")
                .collect(Collectors.joining(", "));
        lines.addAll(Prose.wrap(
                "",
                scenarios.contains(CellId.PROGRAM)
                        ? "This rests on what this one program does and asserts. Other callers may need more."
                        : "This rests on " + Prose.count(scenarios.size(), "scenario") + " (" + families + ") of "
                                + subject.functions() + ". Code that the adapter does not call may need more."));
        return lines;
    }
}
