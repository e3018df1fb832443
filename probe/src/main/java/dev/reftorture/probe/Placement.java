package dev.reftorture.probe;

import dev.reftorture.explorer.program.Range;

/**
 * Memory that asked for a usual address. It lies elsewhere if that was in use: a JVM on AArch64 puts its class space at
 * a random one of about a hundred addresses, and some of those are ours.
 */
record Placement(Range actual, long usualStart) {
    /** A move by a multiple of this keeps the bits by which code aligns and hashes its pointers. */
    private static final long STEP = 1L << 39;

    private static final int ATTEMPTS = 8;
    private static final int READ_AND_WRITE = 0x3;
    private static final int PRIVATE_ANONYMOUS_UNRESERVED = 0x4022;

    /** Maps zeroed memory. The last attempt takes any place, since a kernel may have only 39 bits of addresses. */
    static Placement reserve(Range usual) {
        for (int attempt = 0; ; attempt++) {
            long wanted = usual.start() + attempt * STEP;
            long start =
                    Raw.callLibc("mmap", wanted, usual.bytes(), READ_AND_WRITE, PRIVATE_ANONYMOUS_UNRESERVED, -1, 0);
            if (start == -1) {
                throw new IllegalStateException("The probe cannot reserve %d MB of addresses. Is ulimit -v set?"
                        .formatted(Math.ceilDiv(usual.bytes(), 1 << 20)));
            }
            if (start == wanted || attempt == ATTEMPTS) {
                return new Placement(new Range(start, usual.bytes()), usual.start());
            }
            Raw.callLibc("munmap", start, usual.bytes());
        }
    }

    Range usual() {
        return new Range(usualStart, actual.bytes());
    }

    long distance() {
        return actual.start() - usualStart;
    }
}
