package dev.reftorture.probe;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A suspended call to an import, laid out as {@code probe.h} says. */
record Frame(long address) {
    static final int REGISTER_ARGUMENTS = System.getProperty("os.arch").equals("aarch64") ? 8 : 6;

    private static final int RETURNED = -1;
    private static final int RETURN_ADDRESS = 8;
    private static final int ARGUMENTS = 16;

    /** A buffer is quick from the start, whereas a segment is slow until the JIT has been over it. */
    private static final ByteBuffer STACKS =
            Raw.bytes(Probe.STACKS.start(), Probe.STACKS.bytes()).asByteBuffer().order(ByteOrder.nativeOrder());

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
        return (int) word(0);
    }

    long returnAddress() {
        return word(RETURN_ADDRESS);
    }

    long argument(int index) {
        return word(ARGUMENTS + Long.BYTES * index);
    }

    private long word(int offset) {
        return STACKS.getLong((int) (address - Probe.STACKS.start()) + offset);
    }
}
