package dev.reftorture.harness.soak;

import dev.reftorture.soak.ir.Lists;
import dev.reftorture.soak.perceus.Rule;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Shows programs a second and how often each rule has fired. A terminal is redrawn, and a log gets a little now and then. */
public final class SoakDisplay implements AutoCloseable {
    private static final Duration LOG_INTERVAL = Duration.ofSeconds(10);
    private static final int COLUMNS = 2;

    private final PrintWriter out;
    private final boolean terminal;
    private Deadline nextLog = Deadline.in(Duration.ZERO);
    private int drawn;

    public SoakDisplay(PrintWriter out, boolean terminal) {
        this.out = out;
        this.terminal = terminal;
    }

    public void show(Progress progress, boolean cellEnded) {
        SoakCell cell = progress.cell();
        boolean soaking = cell.isDefault() && !cell.lane().isExplored();
        String line = cell.lane().engine() + " " + cell.label() + ": " + progress.programs() + " programs, "
                + progress.programsPerSecond() + " a second";
        if (soaking) {
            long fired = progress.firings().values().stream()
                    .filter(count -> count > 0)
                    .count();
            line += ", " + fired + " of " + progress.firings().size() + " rules fired, "
                    + progress.residentKilobytes() / 1024 + " MB";
        }
        List<String> lines = soaking ? Lists.concat(List.of(line), table(progress.firings())) : List.of(line);
        erase();
        if (cellEnded && cell.isDefault()) {
            lines.forEach(out::println);
        } else if (terminal) {
            lines.forEach(out::println);
            drawn = lines.size();
        } else if (!nextLog.isAhead()) {
            out.println(line);
            nextLog = Deadline.in(LOG_INTERVAL);
        }
        out.flush();
    }

    @Override
    public void close() {
        erase();
        out.flush();
    }

    private void erase() {
        out.print(drawn == 0 ? "" : "\033[" + drawn + "F\033[J");
        drawn = 0;
    }

    private static List<String> table(Map<Rule, Long> firings) {
        List<String> entries = firings.entrySet().stream()
                .map(fired -> String.format(
                        Locale.ROOT, "  %-26s %10d", fired.getKey().id(), fired.getValue()))
                .toList();
        int rows = Math.ceilDiv(entries.size(), COLUMNS);
        return IntStream.range(0, rows)
                .mapToObj(row -> entries.get(row) + (row + rows < entries.size() ? entries.get(row + rows) : ""))
                .toList();
    }
}
