package dev.reftorture.reports;

import dev.reftorture.reports.history.Night;
import dev.reftorture.reports.history.SkippedNight;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.CellBuilder;
import dev.reftorture.reports.results.Grade;
import dev.reftorture.reports.results.Host;
import dev.reftorture.reports.results.Outcome;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.results.Run;
import dev.reftorture.reports.results.Skip;
import dev.reftorture.reports.results.Verdict;
import dev.reftorture.reports.view.Digester;
import dev.reftorture.reports.view.Findings;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Invented nights for tests. Day 1 is 2026-01-01. */
public final class SampleNights {
    private SampleNights() {}

    public static Results night(int day, String commit, String command, Host host, CellBuilder... cells) {
        Instant started = Instant.parse("2025-12-31T02:00:00Z").plus(Duration.ofDays(day));
        Run run = new Run(host.id(), "0.1.0", commit, command, "nightly", null, null, started, 1, true, cells.length);
        return Samples.on(host, run, Stream.of(cells).map(CellBuilder::build).toList());
    }

    /** On an x86 host that has a new name each day. */
    public static Results night(int day, String commit, CellBuilder... cells) {
        return night(day, commit, "reftorture run", Samples.host("runner-" + day, "x86_64", false), cells);
    }

    public static Results undated(CellBuilder cell) {
        List<Cell> cells = List.of(cell.build());
        return Results.of(List.of(Samples.X86), List.of(), List.of(), List.of(), cells);
    }

    public static CellBuilder passing() {
        return Samples.stress("java", null);
    }

    public static CellBuilder failing() {
        return passing()
                .verdict(Verdict.FAIL)
                .outcomes(
                        List.of(Samples.seen("value=42", 2_999_970), new Outcome("value=0", 30, Grade.FORBIDDEN, "")));
    }

    public static Night saved(String folder, Results results) {
        return new Night(folder, Digester.digest(results));
    }

    /** Of one stress cell. */
    public static Findings findings(String nights) {
        return findings(nights, SampleNights::passing);
    }

    /**
     * A word for each night, of which the last is tonight. Its first letter is Passed, Failed, Inconclusive, Not run or
     * Absent, and the rest is its commit.
     */
    public static Findings findings(String nights, Supplier<CellBuilder> cell) {
        List<Results> all = new ArrayList<>();
        List<Night> earlier = new ArrayList<>();
        for (String word : nights.split(" ", -1)) {
            int day = all.size() + 1;
            all.add(night(day, word.length() > 1 ? word.substring(1) : null, cell(word.charAt(0), cell.get())));
            earlier.add(saved("n" + day, all.getLast()));
        }
        earlier.removeLast();
        return Samples.saved(all.getLast()).withHistory(earlier, List.of());
    }

    /** Each folder, commit, cell and cause of the history is named by this text. */
    public static Findings withHistoryOf(String text, Findings tonight) {
        CellBuilder cell = Samples.stress(text, null)
                .verdict(Verdict.FAIL)
                .outcomes(List.of(new Outcome(text, 1, Grade.FORBIDDEN, text)));
        Results before = night(-30_000, text, text, Samples.host("earlier", text, false), cell);
        return tonight.withHistory(List.of(saved(text, before)), List.of(new SkippedNight(text, text)));
    }

    private static CellBuilder cell(char letter, CellBuilder passing) {
        return switch (letter) {
            case 'P' -> passing;
            case 'F' -> passing.verdict(Verdict.FAIL).outcomes(failing().build().outcomes());
            case 'I' -> passing.inconclusive("Too few samples.").outcomes(List.of());
            case 'N' -> passing.notRun(Skip.UNSUPPORTED, "One CPU.").outcomes(List.of());
            case 'A' -> Samples.model("another/scenario", null, "sc");
            default -> throw new IllegalArgumentException("No night is spelled " + letter);
        };
    }
}
