package dev.reftorture.probe;

import dev.reftorture.explorer.program.Range;
import dev.reftorture.probe.compile.LineTable;
import java.util.List;

/** Runs a library's code in place of this host's CPU. The probe still supplies its memory, threads and imports. */
public interface Emulator {
    /** What to add to an address of the file, which is laid out in this process already. */
    long bias();

    /** The bias in a process where the place that the library asks for is free. */
    long usualBias();

    /** The addresses of the library, and those that stand for its imports. */
    Range extent();

    LineTable lines();

    /** What may escape the emulator anywhere in the library. */
    List<String> blindSpots();

    Core coreFor(Guest guest);

    /** Runs one thread. */
    interface Core {
        long run(long stackTop, long function, long[] arguments);

        /** The caller of the function that has just returned branches on its result. */
        void branchOnResult();

        /** An import or the harness is about to make a plain access through a pointer that the code gave it. */
        void beforeAccess(long address, int size, boolean writes);
    }
}
