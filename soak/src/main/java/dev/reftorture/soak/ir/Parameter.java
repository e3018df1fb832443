package dev.reftorture.soak.ir;

/**
 * A parameter of a function or of a block.
 *
 * @param borrowed whether the caller keeps its reference; only a function's parameter can be borrowed
 */
public record Parameter(String name, Type type, boolean borrowed) {
    public static Parameter owned(String name, Type type) {
        return new Parameter(name, type, false);
    }
}
