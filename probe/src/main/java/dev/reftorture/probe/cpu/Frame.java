package dev.reftorture.probe.cpu;

/** A call of a model or of the kernel, in the registers of the core that makes it. */
public interface Frame {
    /** For an instruction that asks with no arguments. */
    Frame NONE = new Frame() {
        @Override
        public long argument(int index) {
            return 0;
        }

        @Override
        public long stackPointer() {
            return 0;
        }

        @Override
        public long resultRegister() {
            return 0;
        }

        @Override
        public void setUpperResult(long value) {}

        @Override
        public Continuation calling(long function, long... arguments) {
            throw new UnsupportedOperationException("An instruction is no call.");
        }
    };

    long argument(int index);

    /** The place of an argument of 16 bytes that has this many registers before it. */
    default int placeOfPair(int index) {
        return index;
    }

    long stackPointer();

    /** What the register for results holds. A descriptor's function gets its argument there. */
    long resultRegister();

    /** Returns the upper half of a result of 16 bytes. */
    void setUpperResult(long value);

    /** This call as if it had gone to another function. Arguments that are left out stay as they are. */
    Continuation calling(long function, long... arguments);
}
