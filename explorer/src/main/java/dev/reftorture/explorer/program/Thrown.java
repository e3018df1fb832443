package dev.reftorture.explorer.program;

/** Tells what the code under test throws from trouble with the JVM. */
public final class Thrown {
    private Thrown() {}

    /** A class that is missing, or a heap that is full, says nothing of the code. */
    public static boolean isFaultOfTheCode(Throwable thrown) {
        return thrown instanceof ExceptionInInitializerError
                || thrown instanceof StackOverflowError
                || !(thrown instanceof LinkageError || thrown instanceof VirtualMachineError);
    }
}
