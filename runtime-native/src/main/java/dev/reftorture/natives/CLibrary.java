package dev.reftorture.natives;

/** A loaded C library, and a way of calling it. */
public interface CLibrary {
    /** What a function gives back. A {@code bool} arrives as 0 or 1. */
    enum Returns {
        VOID,
        BOOL,
        WORD
    }

    long addressOf(String symbol);

    CFunction function(String symbol, Returns returns, int arguments);
}
