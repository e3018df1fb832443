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

    private static final long STACK_BYTES = 8 << 20;
    private static final Placement HEAP_PLACE = Placement.reserve(new Range(0x20_0000_0000L, 1L << 32));
    private static final Placement STACKS_PLACE = Placement.reserve(new Range(0x22_0000_0000L, THREADS * STACK_BYTES));

    /** The explorer's blocks are real memory at the same addresses, so that the code can use its pointers as they are. */
    static final Range HEAP = HEAP_PLACE.actual();

    static final Range STACKS = STACKS_PLACE.actual();

    private static final long UNSEEN_STACK_BYTES = 512;
    private static final long MOST_CLEARED_BYTES = 16 << 10;
    private static final int STUBS = 1024;
    private static final int STUB_BYTES = 16;
    private static final int PAGE_BYTES = (int) Raw.callLibc("getpagesize");

    static final Probe INSTANCE = new Probe();

    private final SharedObject library = SharedObject.open(NativeFiles.library("libprobe.so"));
    private final long start = library.find("probe_start");
    private final long resume = library.find("probe_resume");
    private final long stubs = library.find("probe_stubs");
    private final long runningThreadLocals = library.find("probe_thread_locals");

    private final Set<Thread> watched = Collections.newSetFromMap(new WeakHashMap<>());

    /** How far below its top a call has used any stack. */
    private long usedBytes;

    private Probe() {
        Raw.call(library.find("probe_catch_crashes"), STACKS.start(), STACKS.start() + STACKS.bytes(), 0);
    }

    /** Where the probe's own memory lies, and a library's. */
    Displacements displacementsWith(Placement image, Placement threadLocals) {
        Placement stubsPlace = new Placement(new Range(stubs, (long) STUBS * STUB_BYTES), stubs - library.bias());
        return new Displacements(List.of(HEAP_PLACE, STACKS_PLACE, stubsPlace, image, threadLocals));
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

    /** The function for a descriptor of one of probed code's own thread-locals. */
    long threadLocalFinder() {
        return library.find("probe_find_thread_local");
    }

    /** Readies a stack for an outermost call. Code that copies a struct's padding must find the same bytes each time. */
    void prepare(Range stack, long threadLocals) {
        Raw.write(runningThreadLocals, Long.BYTES, threadLocals);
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
