package dev.reftorture.harness.github;

import java.io.PrintWriter;
import java.io.Writer;

/**
 * Output that a GitHub runner reads. It takes a line that starts with {@code ::} for a command, and any that has
 * {@code ##[}. A file's name or a compiler's message can look like either, so all text is defused.
 */
public final class RunnerLog extends Writer {
    private final PrintWriter out;
    private final StringBuilder line = new StringBuilder();

    private RunnerLog(PrintWriter out) {
        this.out = out;
    }

    public static PrintWriter textOnly(PrintWriter out) {
        return new PrintWriter(new RunnerLog(out), true);
    }

    @Override
    public void write(char[] text, int start, int length) {
        for (int at = start; at < start + length; at++) {
            line.append(text[at]);
            if (text[at] == '\n' || text[at] == '\r') {
                out.print(line.toString().replace("##[", "## [").replaceFirst("^(?U)\\s*(?=::)", "$0> "));
                line.setLength(0);
            }
        }
    }

    /** Half a line is held back, since its other half could make it a command. */
    @Override
    public void flush() {
        out.flush();
    }

    @Override
    public void close() {
        flush();
    }
}
