package dev.reftorture.probe.link;

import dev.reftorture.explorer.program.Range;

/** Where everything lies. These addresses are the same in every process, so a witness can hold them. */
public final class Layout {
    /** Thread identities run from 0 to one less than this. */
    public static final int THREADS = 32;

    /** How many values of {@code pthread_setspecific} a thread can have. */
    public static final int KEYS = 512;

    public static final long STACK_BYTES = 8 << 20;

    /** The explorer's blocks. */
    public static final Range HEAP = new Range(0x20_0000_0000L, 1L << 32);

    public static final Range STACKS = new Range(0x22_0000_0000L, THREADS * STACK_BYTES);

    /** What libraries allocate as they start, and behind it the environment. */
    public static final Range LIBRARY_HEAP = new Range(0x40_0000_0000L, 1L << 32);

    /** State that real threads keep in the kernel. */
    public static final Range SHADOW = new Range(1L << 46, 1L << 46);

    /** Reads as zeros. An unwinder looks at the instructions that a function returns to. */
    public static final Range ZEROS = new Range(0x2f_0000_0000L, 4096);

    /** Where an outermost call returns to. */
    public static final long EXIT = ZEROS.start() + 1024;

    /** Where a function returns to that a model has called. */
    public static final long EXIT_TO_MODEL = ZEROS.start() + 2048;

    static final Range STUBS = new Range(0x30_0000_0000L, 1L << 32);
    static final long FIRST_LIBRARY = 0x60_0000_0000L;
    static final long LIBRARY_BYTES = 1L << 32;

    /** An odd number of pages, since code hashes the thread pointer. */
    static final long THREAD_BYTES = (1L << 28) + 4096;

    static final Range THREAD_AREAS = new Range(0x41_0000_0000L, THREADS * THREAD_BYTES);

    /** The C library keeps a thread's record within this distance of the thread pointer. The keys come next. */
    static final long RECORD_BYTES = 4096;

    private Layout() {}

    public static long threadPointerOf(int thread) {
        return THREAD_AREAS.start() + thread * THREAD_BYTES + RECORD_BYTES;
    }

    public static Range areaOf(int thread) {
        return new Range(THREAD_AREAS.start() + thread * THREAD_BYTES, THREAD_BYTES);
    }

    public static long slotOf(int thread, int key) {
        return threadPointerOf(thread) + RECORD_BYTES + (long) key * Long.BYTES;
    }

    /** Sixteen bytes of hidden state for the {@code int} at an address. */
    public static long shadowOf(long address) {
        return SHADOW.start() + ((address << 2) & (SHADOW.bytes() - 16));
    }

    /** Room in a thread's record that the C library does not use. */
    public static long spareRecordOf(int thread) {
        return threadPointerOf(thread) + RECORD_BYTES * 3 / 4;
    }

    /** The thread whose stack has this address, or -1. */
    public static int ownerOfStack(long address) {
        return STACKS.contains(address) ? (int) ((address - STACKS.start()) / STACK_BYTES) : -1;
    }

    /** The thread whose area has this address. */
    public static int ownerOf(long address) {
        return (int) ((address - THREAD_AREAS.start()) / THREAD_BYTES);
    }
}
