package dev.reftorture.reports.results;

import java.io.Serializable;
import java.util.List;

/**
 * One cause of failures, with the failure that shows it most simply. One cell can show several, and many cells one.
 *
 * @param lines the lines of source that this failure runs, or that its fix changes
 * @param fix the edits that cure it, each with its place; empty if none is known
 */
public record Bug(
        String scenario,
        String subject,
        String engine,
        String sentence,
        List<Line> lines,
        List<String> fix,
        Failure failure)
        implements Serializable {
    public Bug {
        lines = List.copyOf(lines);
        fix = List.copyOf(fix);
    }

    /** It is blamed if the failure's sentence or its fix is about it. */
    public record Line(String place, String text, boolean blamed) implements Serializable {}
}
