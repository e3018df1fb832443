package dev.reftorture.explorer.litmus;

import dev.reftorture.input.SizeLimit;

/** How large a litmus file may be: far above any program that can be explored. docs/input.md states them too. */
final class Limits {
    static final SizeLimit SIZE = SizeLimit.mebibytes(1);
    static final int NESTING = 200;
    static final int THREADS = 32;
    static final int ACCESSES_PER_THREAD = 500;
    static final int LOCATIONS = 4_096;

    private Limits() {}

    static LitmusException exceeded(int line, int limit, String what) {
        return new LitmusException(line, "more than the limit of " + limit + " " + what);
    }
}
