package dev.reftorture.soak.run;

import dev.reftorture.soak.ir.Type;
import java.util.List;
import java.util.Set;

/**
 * On the heap, a value's words come after one that says which of them are references: two bits for each, lowest
 * first. It stands in for the destructor that a compiler would generate for each type.
 */
final class Shape {
    static final int KIND_BITS = 2;
    static final long KIND_MASK = 3;
    static final long OBJECT = 1;

    /** Marks the first of a list's four words. */
    static final long LIST = 2;

    private Shape() {}

    /** The shape of the value that starts at this word. */
    static long of(Type type, long[] words, int at) {
        return switch (type) {
            case Type.Simple.INT -> 0;
            case Type.Box _ -> OBJECT << (KIND_BITS * at);
            case Type.Simple _, Type.Fn _ -> OBJECT << (KIND_BITS * (at + 1));
            case Type.ListOf _ -> LIST << (KIND_BITS * at);
            case Type.Variants(var payloads) -> of(payloads.get((int) words[at]), words, at + 1);
            case Type.Tuple(var fields) -> ofFields(fields, words, at, Set.of());
        };
    }

    static long ofFields(List<Type> fields, long[] words, int start, Set<Integer> skipped) {
        long shape = 0;
        int at = start;
        for (int index = 0; index < fields.size(); index++) {
            shape |= skipped.contains(index) ? 0 : of(fields.get(index), words, at);
            at += fields.get(index).words();
        }
        return shape;
    }

    /** How many bytes a value of this type takes on the heap. */
    static long bytesOf(Type type) {
        return (1L + type.words()) * Long.BYTES;
    }
}
