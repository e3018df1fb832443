package dev.reftorture.probe;

/** A suspended call to an import, laid out as {@code probe.h} says. */
record Frame(long address) {
    static final int REGISTER_ARGUMENTS = System.getProperty("os.arch").equals("aarch64") ? 8 : 6;

    private static final int RETURNED = -1;
    private static final int RETURN_ADDRESS = 8;
    private static final int ARGUMENTS = 16;

    /** Lays out an emulated call under this stack pointer. */
    static Frame below(long stackPointer, long[] arguments) {
        Frame frame = new Frame(stackPointer - ARGUMENTS - (long) Long.BYTES * arguments.length);
        for (int index = 0; index < arguments.length; index++) {
            Raw.write(frame.address + ARGUMENTS + (long) Long.BYTES * index, Long.BYTES, arguments[index]);
        }
        return frame;
    }

    /** The signal that ended the call, in which case there is no frame to read, or 0. */
    int signal() {
        return address < 0 ? (int) -address : 0;
    }

    /** Whether the started function has returned. Its result is then the first argument. */
    boolean returned() {
        return stub() == RETURNED;
    }

    int stub() {
        return (int) Raw.word(address);
    }

    long returnAddress() {
        return Raw.word(address + RETURN_ADDRESS);
    }

    long argument(int index) {
        return Raw.word(address + ARGUMENTS + (long) Long.BYTES * index);
    }

    /** An address that is left in a register would look like an argument of the next call. */
    void clearArguments() {
        for (int index = 0; index < REGISTER_ARGUMENTS; index++) {
            Raw.write(address + ARGUMENTS + (long) Long.BYTES * index, Long.BYTES, 0);
        }
    }
}
