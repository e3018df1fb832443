package dev.reftorture.explorer.result;

/**
 * Why a search does not cover everything.
 *
 * @param sentence names the bound, or the place that could not be seen
 */
public record Limit(Kind kind, String sentence) {
    public enum Kind {
        EVENTS,
        EXECUTIONS,
        TIME,
        MEMORY,
        HEAP,
        UNSEEN,
        NONDETERMINISM
    }
}
