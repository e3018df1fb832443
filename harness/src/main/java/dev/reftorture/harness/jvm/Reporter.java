package dev.reftorture.harness.jvm;

import dev.reftorture.harness.check.Controls;
import dev.reftorture.harness.check.Prose;
import dev.reftorture.harness.plan.Engine;
import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.CellBuilder;
import dev.reftorture.reports.results.Failure;
import dev.reftorture.reports.results.Skip;
import dev.reftorture.reports.results.Verdict;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Makes cells, and sends them to the parent. */
final class Reporter {
    private static final String HOST = "local";
    private static final int MOST_FRAMES = 12;

    private final AdapterClass adapter;
    private final Consumer<Cell> parent;
    private volatile @Nullable Cell running;

    Reporter(AdapterClass adapter, Consumer<Cell> parent) {
        this.adapter = adapter;
        this.parent = parent;
    }

    CellBuilder cell(String scenario, @Nullable String control, Engine engine) {
        return Cell.builder(
                HOST,
                scenario,
                adapter.label(),
                control,
                engine.id(),
                engine.isStress() ? Basis.HARDWARE : Basis.MODELLED);
    }

    /** Names the cell to blame if this JVM is lost now. */
    CellBuilder start(String scenario, Engine engine) {
        Cell started = cell(scenario, null, engine)
                .notRun(Skip.UNFINISHED, "It has started.")
                .build();
        running = started;
        parent.accept(started);
        return cell(scenario, null, engine);
    }

    void send(CellBuilder cell) {
        running = null;
        parent.accept(cell.build());
    }

    /** A pass counts only if the engine caught its control. */
    void send(CellBuilder cell, Cell control) {
        send(Controls.back(cell.build(), control).toBuilder());
    }

    /** Tells of the code's hang, and ends this JVM, since nothing else stops a thread. */
    void hung(String sentence, StackTraceElement[] stack) {
        Cell cell = running;
        if (cell != null) {
            send(failed(cell.toBuilder().skip(null), sentence, frames(stack)));
        }
        System.out.println(sentence);
        Runtime.getRuntime().halt(1);
    }

    static CellBuilder failed(CellBuilder cell, String sentence, String details) {
        return cell.verdict(Verdict.FAIL)
                .reason(sentence)
                .failure(Failure.of(header(cell) + "\n" + Prose.paragraph(sentence) + "\n" + details));
    }

    static String header(CellBuilder builder) {
        Cell cell = builder.build();
        return Prose.heading("FAIL", cell.scenario(), cell.subject(), cell.engine());
    }

    /** The frames above the harness's own. */
    static String frames(StackTraceElement[] stack) {
        return Arrays.stream(stack)
                .takeWhile(frame -> !frame.getClassName().startsWith(Reporter.class.getPackageName() + "."))
                .limit(MOST_FRAMES)
                .map(frame -> "    at " + frame + "\n")
                .collect(Collectors.joining());
    }
}
