package dev.reftorture.explorer.program;

import java.io.Serializable;

/**
 * A line of source, which can serve as its own site.
 *
 * @param file the file as traces show it; empty for harness code, whose place is not shown
 * @param instruction the machine instruction to show beside the line, or empty
 */
public record SourceLine(String file, int line, String instruction) implements Site, Serializable {
    public static final SourceLine NONE = new SourceLine("", 0);

    public SourceLine(String file, int line) {
        this(file, line, "");
    }

    @Override
    public SourceLine source() {
        return this;
    }

    public boolean isRust() {
        return file.endsWith(".rs");
    }

    /** {@code file:line}, the file alone where the line is unknown, or nothing. */
    public String place() {
        return file.isEmpty() || line <= 0 ? file : file + ":" + line;
    }
}
