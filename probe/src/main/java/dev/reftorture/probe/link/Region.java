package dev.reftorture.probe.link;

/** What lies at an address that is neither on a stack nor in the explorer's heap. */
public enum Region {
    /** A global or a thread-local of the code that is being checked. */
    VARIABLE,
    /** One of another library, or what that allocated as it started. */
    LIBRARY_VARIABLE,
    /** The C library's record of one thread, with its {@code errno} and its exceptions. */
    THREAD_RECORD,
    CONSTANT,
    /** A variable that no library defines. */
    UNDEFINED,
    NOTHING
}
