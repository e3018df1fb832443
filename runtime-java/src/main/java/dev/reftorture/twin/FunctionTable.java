package dev.reftorture.twin;

/** Gives meaning to the words that stand for functions, such as a header's {@code elem_dec_fn}. */
@FunctionalInterface
public interface FunctionTable {
    void call(long function, long argument);
}
