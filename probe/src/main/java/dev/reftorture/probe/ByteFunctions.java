package dev.reftorture.probe;

import java.util.ArrayList;
import java.util.List;

/** The functions of {@code string.h} that write, as the plain accesses that they stand for. */
final class ByteFunctions {
    private static final long EVERY_BYTE = 0x0101_0101_0101_0101L;

    /** {@code SIZE_MAX}, which is also the room that a compiler states when it does not know. */
    static final long UNLIMITED = -1;

    /** A function that writes through its first argument, which has room for so many bytes. */
    @FunctionalInterface
    private interface Writer {
        long write(Call call, long room);
    }

    private record Piece(long offset, int size, long value) {}

    private ByteFunctions() {}

    static void addTo(Imports imports) {
        addWriter(imports, "memcpy memmove", 3, ByteFunctions::copy);
        addWriter(imports, "mempcpy", 3, (call, room) -> copy(call, room) + call.argument(2));
        addWriter(imports, "memset", 3, (call, room) -> set(call, call.argument(1), call.argument(2), room));
        addWriter(imports, "bzero explicit_bzero", 2, (call, room) -> set(call, 0, call.argument(1), room));
        addWriter(imports, "strcpy", 2, returningTarget((call, room) -> append(call, 0, UNLIMITED, room)));
        addWriter(imports, "stpcpy", 2, (call, room) -> append(call, 0, UNLIMITED, room));
        addWriter(imports, "strcat", 2, returningTarget((call, room) -> concatenate(call, UNLIMITED, room)));
        addWriter(imports, "strncat", 3, returningTarget((call, room) -> concatenate(call, call.argument(2), room)));
        addWriter(imports, "strncpy", 3, returningTarget(ByteFunctions::copyPadded));
        addWriter(imports, "stpncpy", 3, ByteFunctions::copyPadded);
        imports.function("__tsan_memcpy __tsan_memmove", call -> copy(call, UNLIMITED));
        imports.function("__tsan_memset", call -> set(call, call.argument(1), call.argument(2), UNLIMITED));
        imports.function("wmemset __wmemset_chk", call -> {
            for (long index = 0; index < call.argument(2); index++) {
                call.store(call.argument(0) + index * Integer.BYTES, Integer.BYTES, call.argument(1));
            }
            return call.argument(0);
        });
        imports.function(
                "wcscpy",
                call -> move(
                        call,
                        call.argument(0),
                        call.argument(1),
                        (length(call, call.argument(1), UNLIMITED, Integer.BYTES) + 1) * Integer.BYTES));
    }

    /** Adds each function, and the twin that {@code _FORTIFY_SOURCE} calls with the room as one more argument. */
    private static void addWriter(Imports imports, String names, int arguments, Writer writer) {
        imports.function(names, call -> writer.write(call, UNLIMITED));
        imports.function(names.replaceAll("\\w+", "__$0_chk"), call -> writer.write(call, call.argument(arguments)));
    }

    private static Writer returningTarget(Writer writer) {
        return (call, room) -> {
            writer.write(call, room);
            return call.argument(0);
        };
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

    private static long copy(Call call, long room) {
        requireRoom(call, call.argument(2), room);
        return move(call, call.argument(0), call.argument(1), call.argument(2));
    }

    private static long set(Call call, long value, long bytes, long room) {
        requireRoom(call, bytes, room);
        fill(call, call.argument(0), value, bytes);
        return call.argument(0);
    }

    private static long concatenate(Call call, long most, long room) {
        return append(call, length(call, call.argument(0), room, 1), most, room);
    }

    /** Puts the source's text at this offset of the target, and returns the address of the zero that ends it. */
    private static long append(Call call, long offset, long most, long room) {
        long to = call.argument(0) + offset;
        long length = length(call, call.argument(1), most, 1);
        requireRoom(call, offset + length + 1, room);
        boolean whole = length != most;
        move(call, to, call.argument(1), whole ? length + 1 : length);
        fill(call, to + length, 0, whole ? 0 : 1);
        return to + length;
    }

    private static long copyPadded(Call call, long room) {
        requireRoom(call, call.argument(2), room);
        long length = length(call, call.argument(1), call.argument(2), 1);
        long end = move(call, call.argument(0), call.argument(1), length) + length;
        fill(call, end, 0, call.argument(2) - length);
        return end;
    }

    private static void requireRoom(Call call, long bytes, long room) {
        if (Long.compareUnsigned(bytes, room) > 0) {
            throw call.fatal(Diagnostics.BUFFER_OVERFLOW);
        }
    }

    /** Returns 0. */
    static long fill(Call call, long to, long value, long bytes) {
        for (long done = 0, size; done < bytes; done += size) {
            size = ThreadMemory.pieceAt(to + done, bytes - done);
            call.store(to + done, (int) size, (value & 0xff) * EVERY_BYTE);
        }
        return 0;
    }

    /** In characters of this size. */
    static long length(Call call, long text, long most, int size) {
        long length = 0;
        while (length != most && call.load(text + length * size, size) != 0) {
            length++;
        }
        return length;
    }
}
