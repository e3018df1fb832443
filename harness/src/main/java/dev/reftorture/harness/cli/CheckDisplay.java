package dev.reftorture.harness.cli;

import static java.util.Objects.requireNonNull;

import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.plan.Plan;
import dev.reftorture.harness.print.CheckSummary;
import dev.reftorture.harness.print.ProgressLine;
import dev.reftorture.harness.supervisor.Bug;
import dev.reftorture.harness.supervisor.Listener;
import dev.reftorture.harness.supervisor.Supervisor;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;

/** Prints each bug of a check, and each engine's answer, as it comes. */
final class CheckDisplay implements Listener {
    private final Supervisor supervisor;
    private final PrintWriter terminal;
    private final ProgressLine progress;
    private final SequencedMap<Engine, Set<CellId>> open = new LinkedHashMap<>();

    private CheckDisplay(Plan plan, Supervisor supervisor, PrintWriter terminal, ProgressLine progress) {
        this.progress = progress;
        this.supervisor = supervisor;
        this.terminal = terminal;
        plan.work().stream()
                .flatMap(batch -> batch.cells().stream())
                .forEach(cell -> open.computeIfAbsent(cell.id().engine(), _ -> new HashSet<>())
                        .add(cell.id()));
    }

    static void run(Plan plan, Supervisor supervisor, CommandLine command) throws InterruptedException {
        try (ProgressLine progress = new ProgressLine(command.getErr(), Ansi.AUTO.enabled())) {
            supervisor.run(new CheckDisplay(plan, supervisor, command.getOut(), progress));
        }
    }

    @Override
    public void progress(List<String> lines, boolean kept) {
        progress.show(lines, kept);
    }

    /** Most cells take no time, and a long one reports its own progress. */
    @Override
    public void started(String line) {}

    @Override
    public void found(Bug bug) {
        progress.close();
        terminal.println(bug.text());
        terminal.flush();
    }

    /** The last engine's answer is in the summary. */
    @Override
    public void settled(CellId cell) {
        Set<CellId> left = requireNonNull(open.get(cell.engine()));
        left.remove(cell);
        if (left.isEmpty() && open.remove(cell.engine()) != null && !open.isEmpty()) {
            progress.close();
            terminal.println(new CheckSummary(cell.subject(), supervisor.results(), List.of())
                    .interim(cell.engine(), open.sequencedKeySet().getFirst()));
            terminal.flush();
        }
    }
}
