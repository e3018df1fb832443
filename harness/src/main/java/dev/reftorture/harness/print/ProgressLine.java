package dev.reftorture.harness.print;

import dev.reftorture.reports.render.Printable;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Progress that is redrawn on a terminal. A log gets one line every few seconds instead. */
public final class ProgressLine implements AutoCloseable {
    private static final Duration LOG_INTERVAL = Duration.ofSeconds(10);
    private static final int WIDTH = 79;

    private final PrintWriter out;
    private final boolean terminal;
    private final long started = System.nanoTime();
    private Duration nextLog = Duration.ZERO;
    private int drawn;

    public ProgressLine(PrintWriter out, boolean terminal) {
        this.out = out;
        this.terminal = terminal;
    }

    /** Lines that are kept are not drawn over. */
    public synchronized void show(List<String> lines, boolean kept) {
        Duration elapsed = Duration.ofNanos(System.nanoTime() - started);
        List<String> shown = new ArrayList<>(lines.stream().map(Printable::line).toList());
        shown.set(0, (kept ? "" : "[" + elapsed.toSeconds() + " s] ") + shown.getFirst());
        erase();
        if (kept) {
            shown.forEach(out::println);
        } else if (terminal) {
            shown.forEach(line -> out.println(line.substring(0, Math.min(line.length(), WIDTH))));
            drawn = shown.size();
        } else if (elapsed.compareTo(nextLog) >= 0) {
            out.println(shown.getFirst());
            nextLog = elapsed.plus(LOG_INTERVAL);
        }
        out.flush();
    }

    @Override
    public synchronized void close() {
        erase();
        out.flush();
    }

    private void erase() {
        out.print(drawn == 0 ? "" : "\033[" + drawn + "F\033[J");
        drawn = 0;
    }
}
