package dev.reftorture.runtime;

/**
 * The functions of {@code ori.h} for copy on write, assignment, sets and maps. A list is the address of a {@link
 * ListValue}, and a type is the address of an {@link ElementType}. docs/runtime.md is the contract.
 */
public interface OriCollections {
    /** Moves the element at that address into the list, together with its reference. */
    void push(long list, long type, long element);

    /** Releases the element at the index, and moves another in as {@link #push} does. */
    void set(long list, long type, long index, long element);

    /** Moves the last element to {@code popped}, or releases it if that is 0. False for an empty list. */
    boolean pop(long list, long type, long popped);

    void memcpyElements(long target, long source, long count, long elemSize);

    void memmoveElements(long target, long source, long count, long elemSize);

    /** Retains the object {@code value}, stores it in the word at {@code target}, and releases what that held. */
    void assign(long target, long value, long dropFn);

    /** The same for two lists. */
    void assignList(long target, long value, long type);

    void setBufferDec(long data, long cap, long elemSize, long elemDecFn);

    void setBufferDropUnique(long data, long cap, long elemSize, long elemDecFn);

    void mapBufferDec(long data, long cap, int keySize, int valueSize, long keyDecFn, long valDecFn);
}
