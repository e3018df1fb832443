package dev.reftorture.harness.explore;

import dev.reftorture.explorer.Model;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.search.Options;
import dev.reftorture.harness.check.orders.Audit;
import dev.reftorture.harness.check.orders.AuditTable;
import dev.reftorture.harness.check.orders.Suite;
import dev.reftorture.harness.fork.Fork;
import dev.reftorture.harness.fork.Job;
import dev.reftorture.harness.plan.Engine;
import dev.reftorture.harness.plan.SubjectName;
import dev.reftorture.reports.results.AuditRow;
import dev.reftorture.scenarios.catalogue.Catalogue;
import dev.reftorture.scenarios.catalogue.ScenarioClass;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Audits the C runtime's orders against the built-in scenarios: the evidence that each order is needed. */
public record RuntimeAudit() implements Job<AuditRow> {
    /** The test kit's own atomics are no part of the runtime. */
    private static final List<String> KIT_FILES = List.of("kit.c", "ledger.h", "explored.c", "soak.c");

    /** Empty if today's orders do not pass, or if the audit did not end in time. */
    public List<AuditRow> rows(Duration patience) throws InterruptedException {
        List<AuditRow> rows = new ArrayList<>();
        new Fork(List.of("-XX:+UseSerialGC")).run(this, AuditRow.class, () -> patience, rows::add);
        return rows;
    }

    @Override
    public void run(Consumer<AuditRow> results) {
        ExploredRuntime runtime = new Runtimes(SubjectName.C, null).source();
        Map<String, Program> programs = new LinkedHashMap<>();
        Catalogue.all().stream()
                .filter(Engine.RC11::runs)
                .sorted(Comparator.comparingInt(
                        (ScenarioClass scenario) -> scenario.actors().size()))
                .forEach(scenario -> programs.put(scenario.id(), ScenarioProgram.of(scenario, runtime)));
        Suite suite = new Suite(programs, Model.RC11, _ -> Options.DEFAULT);
        if (Audit.of(
                        suite,
                        atomic -> atomic.line().file().matches(".*\\.[ch]")
                                && !KIT_FILES.contains(atomic.line().file()))
                instanceof Audit.Advice advice) {
            new AuditTable(advice).rows().forEach(results);
        }
    }
}
