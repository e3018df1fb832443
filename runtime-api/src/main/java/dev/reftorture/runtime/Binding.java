package dev.reftorture.runtime;

/** A test build of the runtime, with the test kit that is written in the same language. */
public interface Binding {
    /** How many words an object's destructor adds up. */
    int PAYLOAD_WORDS = 4;

    /** An element is a tag, which is its buffer's address plus its index, and then a value. */
    int ELEMENT_BYTES = 16;

    OriRuntime runtime();

    KitFunctions kit();

    /** A {@code drop_fn} that tallies its run, and the sum of the payload, in the object's {@link Ledger}. */
    default long destructor(Side side) {
        return side == Side.A ? kit().destroyA() : kit().destroyB();
    }

    /** An {@code elem_dec_fn} that tallies its run, and the element's value, in the buffer's {@link Ledger}. */
    default long elementDestructor(Side side) {
        return side == Side.A ? kit().cleanA() : kit().cleanB();
    }

    /** One call through the binding, to calibrate how much reordering such a call lets through. */
    long loadRelaxed(long address);

    void storeRelaxed(long address, long value);
}
