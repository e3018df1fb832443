package dev.reftorture.harness.run;

import dev.reftorture.harness.plan.Planned;
import java.io.PrintWriter;
import java.time.Duration;

/** One line that is rewritten on a terminal. A log gets a line every few seconds instead. */
public final class ProgressLine implements AutoCloseable {
    private static final Duration LOG_INTERVAL = Duration.ofSeconds(10);
    private static final String CLEAR_LINE = "\r\033[K";
    private static final int WIDTH = 79;

    private final PrintWriter out;
    private final boolean terminal;
    private Duration nextLog = Duration.ZERO;

    public ProgressLine(PrintWriter out, boolean terminal) {
        this.out = out;
        this.terminal = terminal;
    }

    public void show(Planned cell, int done, int total, Duration elapsed) {
        String variant = cell.variantId() == null ? "" : " " + cell.variantId();
        show(
                done + "/" + total + " " + String.join(" ", cell.engine().id(), cell.subjectId(), cell.scenarioId())
                        + variant,
                elapsed);
    }

    void show(String activity, Duration elapsed) {
        String line = "[" + elapsed.toSeconds() + " s] " + activity;
        if (terminal) {
            out.print(CLEAR_LINE + line.substring(0, Math.min(line.length(), WIDTH)));
        } else if (elapsed.compareTo(nextLog) >= 0) {
            out.println(line);
            nextLog = elapsed.plus(LOG_INTERVAL);
        }
        out.flush();
    }

    void warn(String text) {
        out.println((terminal ? CLEAR_LINE : "") + text);
        out.flush();
    }

    @Override
    public void close() {
        out.print(terminal ? CLEAR_LINE : "");
        out.flush();
    }
}
