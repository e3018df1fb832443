package dev.reftorture.runtime;

/**
 * The functions of {@code ori.h}, under the same names less their prefix. Objects and functions are addresses, and 0 is
 * null. docs/runtime.md is the contract.
 */
public interface OriRuntime {
    long alloc(long size, long align);

    long realloc(long object, long oldSize, long newSize, long align);

    void free(long object, long size, long align);

    void inc(long object);

    void dec(long object, long dropFn);

    boolean isUnique(long object);

    boolean isUniqueOrNull(long object);

    long count(long object);

    long dataSize(long object);

    long liveCount();

    void listInc(long data, long cap);

    void bufferDec(long data, long len, long cap, long elemSize, long elemDecFn);

    void bufferDropUnique(long data, long len, long cap, long elemSize, long elemDecFn);

    void storeElemDec(long data, long elemDecFn);

    void storeElemCount(long data, long count);

    OriCollections collections();
}
