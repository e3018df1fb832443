package dev.reftorture.scenarios.contract;

/** An object's words, which are read and written plainly. Two that are the same words are equal. */
public interface Payload {
    int WORDS = 4;

    /** What a destructor leaves in each word. */
    long DESTROYED = 0xDEAD_DEAD_DEADL;

    long read(int word);

    void write(int word, long value);

    /** Where the explorer has it. */
    default long address() {
        return 0;
    }
}
