package dev.reftorture.explorer.litmus;

import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.SourceLine;

/** A word, number or symbol. Its offset makes it a site of its own, even where a line holds several operations. */
record Token(Kind kind, String text, int line, int offset) implements Site {
    enum Kind {
        NAME,
        NUMBER,
        SYMBOL,
        END
    }

    @Override
    public SourceLine source() {
        return new SourceLine("litmus", line);
    }

    boolean is(String expected) {
        return text.equals(expected);
    }

    LitmusException error(String message) {
        return new LitmusException(line, message);
    }

    LitmusException unsupported(String construct) {
        return error(construct + " is not supported");
    }

    LitmusException unexpected(String wanted) {
        return error("expected " + wanted + ", found " + (kind == Kind.END ? "the end of the file" : "'" + text + "'"));
    }
}
