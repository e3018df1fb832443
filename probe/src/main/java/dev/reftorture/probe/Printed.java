package dev.reftorture.probe;

/** The last line that a thread printed, which often says why it aborts. */
final class Printed {
    private static final int LONGEST = 300;

    private String line = "";
    private boolean ended;

    void clear() {
        line = "";
    }

    void add(String text, boolean endsLine) {
        if (!text.isBlank() || !ended) {
            String joined = ended ? text : line + text;
            line = joined.substring(0, Math.min(joined.length(), LONGEST));
            ended = endsLine;
        }
    }

    /** Adds the line, if there is one, to how the process ends. */
    String after(String how) {
        return line.isBlank() ? how : how + " after printing \"" + line.strip() + "\"";
    }
}
