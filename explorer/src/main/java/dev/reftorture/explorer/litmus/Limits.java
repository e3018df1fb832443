package dev.reftorture.explorer.litmus;

/** How large a litmus file may be. All are far above any program that can be explored. */
final class Limits {
    static final int FILE_BYTES = 1 << 20;
    static final int NESTING = 200;
    static final int THREADS = 32;
    static final int ACCESSES_PER_THREAD = 500;
    static final int LOCATIONS = 4_096;

    private Limits() {}

    static LitmusException exceeded(int line, int limit, String what) {
        return new LitmusException(line, "more than the limit of " + limit + " " + what);
    }
}
