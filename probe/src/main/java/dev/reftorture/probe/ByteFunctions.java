package dev.reftorture.probe;

import java.util.ArrayList;
import java.util.List;

/** The functions of {@code string.h}, as the plain accesses that they stand for. */
final class ByteFunctions {
    private static final long EVERY_BYTE = 0x0101_0101_0101_0101L;

    private record Piece(long offset, int size, long value) {}

    private ByteFunctions() {}

    static void addTo(Imports imports) {
        imports.function(
                "memcpy memmove __tsan_memcpy __tsan_memmove",
                call -> move(call, call.argument(0), call.argument(1), call.argument(2)));
        imports.function("memset __tsan_memset", call -> fill(call, call.argument(1), call.argument(2)));
        imports.function("bzero explicit_bzero", call -> fill(call, 0, call.argument(1)));
        imports.function("memcmp bcmp", call -> compare(call, call.argument(2), false));
        imports.function("strcmp", call -> compare(call, Long.MAX_VALUE, true));
        imports.function("strncmp", call -> compare(call, call.argument(2), true));
        imports.function("strlen", call -> length(call, call.argument(0)));
        imports.function(
                "strcpy", call -> move(call, call.argument(0), call.argument(1), length(call, call.argument(1)) + 1));
    }

    /** Reads everything first, so the two ranges may overlap. */
    static long move(Call call, long to, long from, long bytes) {
        List<Piece> pieces = new ArrayList<>();
        for (long done = 0, size; done < bytes; done += size) {
            size = ThreadMemory.pieceAt((to + done) | (from + done), bytes - done);
            pieces.add(new Piece(done, (int) size, call.load(from + done, (int) size)));
        }
        pieces.forEach(piece -> call.store(to + piece.offset, piece.size, piece.value));
        return to;
    }

    private static long fill(Call call, long value, long bytes) {
        long to = call.argument(0);
        for (long done = 0, size; done < bytes; done += size) {
            size = ThreadMemory.pieceAt(to + done, bytes - done);
            call.store(to + done, (int) size, (value & 0xff) * EVERY_BYTE);
        }
        return to;
    }

    private static long compare(Call call, long bytes, boolean untilZero) {
        for (long done = 0; done < bytes; done++) {
            long left = call.load(call.argument(0) + done, 1);
            long right = call.load(call.argument(1) + done, 1);
            if (left != right || (untilZero && left == 0)) {
                return left - right;
            }
        }
        return 0;
    }

    private static long length(Call call, long text) {
        long length = 0;
        while (call.load(text + length, 1) != 0) {
            length++;
        }
        return length;
    }
}
