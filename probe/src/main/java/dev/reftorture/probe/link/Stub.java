package dev.reftorture.probe.link;

/** An address that stands for a function and has no instructions. */
public sealed interface Stub {
    /** Gives the distance of a thread-local from the thread pointer. */
    String FIND_THREAD_LOCAL = "a thread-local's descriptor";

    /** The probe answers it. */
    record Modelled(String name) implements Stub {}

    /** No library has it. It may be a variable too. */
    record Undefined(String name) implements Stub {}

    /** The function at this address says which to call. */
    record Indirect(long resolver) implements Stub {}
}
