package dev.reftorture.explorer.program;

import java.util.function.Supplier;

/** What the machine offers a thread of a {@link WholeProgram}. Threads go by their actors' numbers. */
public interface Threads {
    /** What a new thread is to run. The function is not 0. */
    record Start(long function, long argument) {}

    /** The number of the next thread that this one starts. It depends on nothing but who starts whom. */
    int reserve(Supplier<Site> site);

    void start(int thread, Start start, Supplier<Site> site);

    /** The first call of every thread but {@code main}. */
    Start awaitStart();

    /** Heads this thread's column in traces. */
    void name(String name);

    /** The last call of a thread that returns. */
    void end(long result);

    /** Waits for the thread's end, and returns its result. */
    long join(int thread, Supplier<Site> site);

    /** The last call of a thread that ends the process. The others may have got any distance by then. */
    void exit(Supplier<Site> site);

    /** The last call of a thread that loops for ever and has no event. */
    void spin(Supplier<Site> site);

    /** One line of output. It orders no threads. */
    void print(String line, Supplier<Site> site);

    /** The words in this range that {@link Managed.Use#FOREIGN} has made events, in ascending order. */
    long[] sharedIn(Range stack);

    /** A pointer into this frame of a function is about to leave the thread. */
    void exposeFrame(Range frame, long function, Supplier<Site> site);

    /** A frame that was exposed has ended. */
    void leaveFrame(Range frame, Supplier<Site> site);

    /** The thread goes on to use what it has just read, which is a defect if nobody has written it. */
    void requireInitialised(Supplier<Site> site);
}
