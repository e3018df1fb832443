package dev.reftorture.probe;

import static dev.reftorture.probe.ByteFunctions.UNLIMITED;
import static dev.reftorture.probe.ByteFunctions.length;

import dev.reftorture.explorer.program.Bytes;
import java.util.function.LongUnaryOperator;

/**
 * The functions of {@code string.h} and {@code wchar.h} that only read. The C library's own read whole vectors, past
 * the end of the text and of its block.
 */
final class ByteSearches {
    private static final int WIDE = 4;

    private ByteSearches() {}

    static void addTo(Imports imports) {
        for (int size : new int[] {1, WIDE}) {
            String text = size == 1 ? "str" : "wcs";
            String memory = size == 1 ? "mem" : "wmem";
            imports.function(
                    memory + "cmp", call -> compare(call, call.argument(2), size, false, LongUnaryOperator.identity()));
            imports.function(text + "cmp", call -> compare(call, UNLIMITED, size, true, LongUnaryOperator.identity()));
            imports.function(
                    text + "ncmp", call -> compare(call, call.argument(2), size, true, LongUnaryOperator.identity()));
            imports.function(text + "len", call -> length(call, call.argument(0), UNLIMITED, size));
            imports.function(text + "nlen", call -> length(call, call.argument(0), call.argument(1), size));
            imports.function(memory + "chr", call -> findInMemory(call, call.argument(2), size));
            imports.function(text + "chr", call -> findInText(call, size, false));
            imports.function(text + "chrnul", call -> findInText(call, size, true));
            imports.function(
                    text + "rchr", call -> findLast(call, length(call, call.argument(0), UNLIMITED, size) + 1, size));
        }
        imports.function("bcmp __memcmpeq", imports.find("memcmp"));
        imports.function("index", imports.find("strchr"));
        imports.function("rindex", imports.find("strrchr"));
        imports.function("rawmemchr", call -> findInMemory(call, UNLIMITED, 1));
        imports.function("memrchr", call -> findLast(call, call.argument(2), 1));
        imports.function("strcasecmp strcasecmp_l", call -> compare(call, UNLIMITED, 1, true, ByteSearches::lowerCase));
        imports.function(
                "strncasecmp strncasecmp_l", call -> compare(call, call.argument(2), 1, true, ByteSearches::lowerCase));
        imports.function("strspn", call -> span(call, true));
        imports.function("strcspn", call -> span(call, false));
        imports.function("strpbrk", call -> {
            long end = call.argument(0) + span(call, false);
            return call.load(end, 1) == 0 ? 0 : end;
        });
        imports.function("strstr", ByteSearches::findText);
    }

    private static long lowerCase(long character) {
        return character >= 'A' && character <= 'Z' ? character + 'a' - 'A' : character;
    }

    private static long compare(Call call, long most, int size, boolean untilZero, LongUnaryOperator fold) {
        for (long done = 0; done != most; done++) {
            long left = fold.applyAsLong(call.load(call.argument(0) + done * size, size));
            long right = fold.applyAsLong(call.load(call.argument(1) + done * size, size));
            if (left != right || (untilZero && left == 0)) {
                return size == 1 ? left - right : Integer.compare((int) left, (int) right);
            }
        }
        return 0;
    }

    private static long sought(Call call, int size) {
        return Bytes.truncate(call.argument(1), size);
    }

    private static long findInMemory(Call call, long most, int size) {
        for (long done = 0; done != most; done++) {
            if (call.load(call.argument(0) + done * size, size) == sought(call, size)) {
                return call.argument(0) + done * size;
            }
        }
        return 0;
    }

    private static long findInText(Call call, int size, boolean orTheEnd) {
        for (long at = call.argument(0); ; at += size) {
            long character = call.load(at, size);
            if (character == sought(call, size) || character == 0) {
                return orTheEnd || character == sought(call, size) ? at : 0;
            }
        }
    }

    private static long findLast(Call call, long count, int size) {
        for (long at = call.argument(0) + (count - 1) * size; at >= call.argument(0); at -= size) {
            if (call.load(at, size) == sought(call, size)) {
                return at;
            }
        }
        return 0;
    }

    /** How many characters at the start are all in the set, or all outside it. */
    private static long span(Call call, boolean inside) {
        String set = bytesAt(call, call.argument(1));
        for (long done = 0; ; done++) {
            int character = (int) call.load(call.argument(0) + done, 1);
            if (character == 0 || (set.indexOf(character) >= 0) != inside) {
                return done;
            }
        }
    }

    private static long findText(Call call) {
        int index = bytesAt(call, call.argument(0)).indexOf(bytesAt(call, call.argument(1)));
        return index < 0 ? 0 : call.argument(0) + index;
    }

    private static String bytesAt(Call call, long text) {
        StringBuilder bytes = new StringBuilder();
        for (long next = call.load(text, 1); next != 0; next = call.load(text + bytes.length(), 1)) {
            bytes.append((char) next);
        }
        return bytes.toString();
    }
}
