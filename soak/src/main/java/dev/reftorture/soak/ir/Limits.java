package dev.reftorture.soak.ir;

import dev.reftorture.input.SizeLimit;

/** What a program may not exceed. docs/input.md states them too. */
public final class Limits {
    public static final SizeLimit SIZE = SizeLimit.mebibytes(1);
    public static final int FUNCTIONS = 1000;
    public static final int BLOCKS_PER_FUNCTION = 1000;

    /** Of a function or a block. It keeps each step of a run cheap. */
    public static final int PARAMETERS = 500;

    /** How many types one type may be made of, which also bounds its nesting. */
    public static final int TYPE_PARTS = 100;

    /** One word describes a value on the heap to its destructor, with two bits for each of the value's words. */
    public static final int VALUE_WORDS = 31;

    public static final int VALUE_PARTS = 500;
    public static final int CALL_DEPTH = 100;
    public static final int THREADS = 64;

    /** Keeps every block of one run inside the quarantine. */
    public static final int STEPS = 20_000;

    /** Those of a program that comes with its own counting operations, which are no steps. */
    public static final int COUNTS = 1_000_000;

    private Limits() {}
}
