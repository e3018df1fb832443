package dev.reftorture.soak.run;

import dev.reftorture.soak.ir.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Values as compiled code holds them: runs of words. */
final class Words {
    private Words() {}

    static long[] of(long... words) {
        return words;
    }

    static long[] join(List<long[]> parts) {
        int length = 0;
        for (long[] part : parts) {
            length += part.length;
        }
        long[] joined = new long[length];
        int at = 0;
        for (long[] part : parts) {
            System.arraycopy(part, 0, joined, at, part.length);
            at += part.length;
        }
        return joined;
    }

    static List<long[]> split(long[] words, List<Type> types) {
        List<long[]> parts = new ArrayList<>(types.size());
        int at = 0;
        for (Type type : types) {
            int end = at + type.words();
            parts.add(Arrays.copyOfRange(words, at, end));
            at = end;
        }
        return parts;
    }

    static long[] payload(long[] words, Type payload) {
        return Arrays.copyOfRange(words, 1, 1 + payload.words());
    }
}
