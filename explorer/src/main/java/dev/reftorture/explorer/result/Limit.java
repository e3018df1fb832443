package dev.reftorture.explorer.result;

import dev.reftorture.explorer.program.SourceLine;

/**
 * Why a search does not cover everything.
 *
 * @param sentence names the bound, or the place that could not be seen
 * @param place the line that could not be seen, if any
 */
public record Limit(Kind kind, String sentence, SourceLine place) {
    public Limit(Kind kind, String sentence) {
        this(kind, sentence, SourceLine.NONE);
    }

    public enum Kind {
        EVENTS,
        EXECUTIONS,
        TIME,
        MEMORY,
        /** A whole program's search has run out of time or memory, and says how far it got. */
        SIZE,
        HEAP,
        UNSEEN,
        NONDETERMINISM
    }
}
