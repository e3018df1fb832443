package dev.reftorture.probe;

import java.io.ByteArrayOutputStream;

/** The last line that a thread printed, which often says why it aborts, and the line of output that it has yet to end. */
final class Printed {
    private static final int LONGEST = 300;

    private String line = "";
    private boolean ended;

    private final ByteArrayOutputStream output = new ByteArrayOutputStream(0);

    void continueFrom(Printed earlier) {
        line = earlier.line;
        ended = earlier.ended;
        output.writeBytes(earlier.output.toByteArray());
    }

    /** Takes one byte of the standard output. */
    void output(int next, Place place) {
        if (next == '\n') {
            endOutput(place);
        } else if (output.size() < LONGEST) {
            output.write(next);
        }
    }

    void flush(Place place) {
        if (output.size() > 0) {
            endOutput(place);
        }
    }

    private void endOutput(Place place) {
        place.thread().threads().print(Call.oneLine(output.toByteArray()), place);
        output.reset();
    }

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
