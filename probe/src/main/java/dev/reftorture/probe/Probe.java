package dev.reftorture.probe;

import dev.reftorture.cache.NativeFiles;
import dev.reftorture.explorer.program.Range;
import dev.reftorture.probe.compile.BuildException;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;

/** The native side, of which a process has one. Callers hold its monitor. See {@code probe.h}. */
final class Probe {
    static final int THREADS = 10;
    static final int ARGUMENTS = 8;

    /** The explorer's blocks are real memory at the same addresses, so that a pointer needs no translation. */
    static final Range HEAP = new Range(0x20_0000_0000L, 1L << 32);

    private static final long STACK_BYTES = 8 << 20;
    static final Range STACKS = new Range(0x22_0000_0000L, THREADS * STACK_BYTES);

    private static final long UNSEEN_STACK_BYTES = 512;
    private static final long MOST_CLEARED_BYTES = 16 << 10;
    private static final int STUBS = 1024;
    private static final int STUB_BYTES = 16;
    private static final int READ_AND_WRITE = 0x3;
    private static final int PRIVATE_ANONYMOUS_UNRESERVED = 0x4022;
    private static final int PAGE_BYTES = (int) Raw.callLibc("getpagesize");

    static final Probe INSTANCE = new Probe();

    private final SharedObject library = SharedObject.open(NativeFiles.library("libprobe.so"));
    private final long start = library.find("probe_start");
    private final long resume = library.find("probe_resume");
    private final long stubs = library.find("probe_stubs");

    private final Set<Thread> watched = Collections.newSetFromMap(new WeakHashMap<>());

    /** How far below its top a call has used any stack. */
    private long usedBytes;

    private Probe() {
        for (Range range : List.of(HEAP, STACKS)) {
            if (map(range) != range.start()) {
                throw new IllegalStateException("The probe cannot reserve %d MB of addresses at 0x%x. Is ulimit -v set?"
                        .formatted(range.bytes() >> 20, range.start()));
            }
        }
        Raw.call(library.find("probe_catch_crashes"), STACKS.start(), STACKS.start() + STACKS.bytes(), 0);
    }

    /** Returns zeroed memory, at the wanted place if that is free. */
    static long map(Range wanted) {
        return Raw.callLibc(
                "mmap", wanted.start(), wanted.bytes(), READ_AND_WRITE, PRIVATE_ANONYMOUS_UNRESERVED, -1, 0);
    }

    static boolean isMapped(long address) {
        return (int) Raw.callLibc("msync", address & -PAGE_BYTES, 1, 1) == 0;
    }

    static Range stackOf(int thread) {
        return new Range(STACKS.start() + thread * STACK_BYTES, STACK_BYTES);
    }

    long stubAddress(int stub) {
        if (stub >= STUBS) {
            throw new BuildException("The code calls more than " + STUBS + " functions of other libraries.");
        }
        return stubs + (long) stub * STUB_BYTES;
    }

    /** Readies a stack for an outermost call. Code that copies a struct's padding must find the same bytes each time. */
    void prepare(Range stack) {
        if (watched.add(Thread.currentThread())) {
            Raw.call(library.find("probe_catch_endless_loops"), 0, 0, 0);
        }
        long bytes = Math.min(usedBytes + UNSEEN_STACK_BYTES, MOST_CLEARED_BYTES);
        Raw.bytes(stack.start() + stack.bytes() - bytes, bytes).fill((byte) 0);
    }

    Frame start(long stackTop, long function, long[] arguments) {
        long first = (stackTop & -16) - ARGUMENTS * Long.BYTES;
        for (int index = 0; index < ARGUMENTS; index++) {
            Raw.write(first + (long) index * Long.BYTES, Long.BYTES, index < arguments.length ? arguments[index] : 0);
        }
        return new Frame(Raw.call(start, first, function, 0));
    }

    Frame answer(Frame frame, long result) {
        usedBytes = Math.max(usedBytes, STACK_BYTES - (frame.address() - STACKS.start()) % STACK_BYTES);
        return new Frame(Raw.call(resume, frame.address(), result, 0));
    }

    Frame forward(Frame frame, long function) {
        return new Frame(Raw.call(resume, frame.address(), 0, function));
    }
}
