package dev.reftorture.harness.check;

import dev.reftorture.explorer.FailureText;
import dev.reftorture.explorer.Model;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.harness.check.orders.Audit;
import dev.reftorture.harness.check.orders.AuditTable;
import dev.reftorture.harness.check.orders.Suite;
import dev.reftorture.harness.probe.AdapterSources;
import dev.reftorture.harness.probe.ProbedCode;
import dev.reftorture.probe.compile.Toolchain;
import dev.reftorture.scenarios.contract.Operation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Audits the orders of a user's code under RC11, against the scenarios of its adapter. */
record AuditJob(AdapterSources sources, Duration budget) implements CodeJob {
    @Override
    public void work(Consumer<Progress> parent) {
        ProbedCode code = ProbedCode.load(sources, Toolchain.fromEnvironment());
        Suite suite = new Searches(budget, parent).suite(code, code.scenarios(), Model.RC11);
        parent.accept(
                switch (Audit.of(suite, _ -> true)) {
                    case Audit.Refused(Suite.Objection objection) -> refusal(objection);
                    case Audit.Advice advice -> table(advice, code, suite);
                });
    }

    private Progress refusal(Suite.Objection objection) {
        Exploration found = objection.exploration();
        String cell = String.join("  ", objection.scenario(), sources.label(), Model.RC11.id());
        if (found.failures().isEmpty()) {
            String why = found.limits().getFirst().sentence() + " No order can be called safe to weaken.";
            return new Progress.Answered("INCONCLUSIVE  " + cell + "\n" + Prose.paragraph(why), Answer.INCONCLUSIVE);
        }
        List<String> trailer = List.of("An audit starts from code that passes. `reftorture check` looks for the fix.");
        return new Progress.Answered(
                FailureText.of("FAIL  " + cell, found.failures().getFirst(), trailer), Answer.FAILED);
    }

    private Progress table(Audit.Advice advice, ProbedCode code, Suite suite) {
        AuditTable table = new AuditTable(advice);
        List<String> lines = new ArrayList<>(List.of("AUDIT  " + sources.label() + "  rc11", ""));
        if (advice.rows().isEmpty()) {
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
        lines.addAll(Prose.wrap("", basis(advice, code)));
        Coverage.unreached(code, suite).ifPresent(gap -> lines.addAll(Prose.wrap("", gap)));
        if (table.isUncertain()) {
            lines.add("Where a search was inconclusive, the order was kept. --budget gives more time.");
        }
        return new Progress.Answered(
                String.join("\n", lines) + "\n", table.isUncertain() ? Answer.INCONCLUSIVE : Answer.PASSED);
    }

    private static String basis(Audit.Advice advice, ProbedCode code) {
        Map<String, Integer> states = new TreeMap<>();
        advice.scenarios().forEach(id -> states.merge(id.substring(0, id.indexOf('/')), 1, Integer::sum));
        List<String> families = new ArrayList<>();
        states.forEach((state, count) -> families.add(count + " " + state + "/*"));
        List<String> functions =
                code.offered().stream().map(Operation::function).toList();
        return "This rests on " + Prose.count(advice.scenarios().size(), "scenario") + " ("
                + String.join(", ", families) + ") of " + String.join(", ", functions)
                + ". Code that the adapter does not call may need more.";
    }
}
