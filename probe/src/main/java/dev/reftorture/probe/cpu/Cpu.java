package dev.reftorture.probe.cpu;

/** Runs the instructions of one address space. It keeps what it has decoded. */
public interface Cpu {
    Core coreFor(Guest guest);

    /** Runs one thread. */
    interface Core {
        /** Calls a function with up to eight integers. It is to return to {@code exit}. */
        long run(long stackTop, long function, long[] arguments, long exit);

        /** Goes on until the function that {@link #run} called returns. */
        long resume(Continuation from, long exit);

        /** Whether the code ignores what the call that is running returns. */
        default boolean ignoresResult() {
            return false;
        }

        /** The caller of the function that has just returned branches on its result. */
        default void branchOnResult() {}

        /** A model or the harness is about to make a plain access through a pointer that the code gave it. */
        default void beforeAccess(long address, int size, boolean writes) {}
    }
}
