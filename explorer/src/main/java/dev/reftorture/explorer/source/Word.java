package dev.reftorture.explorer.source;

import static java.util.Objects.requireNonNull;

import dev.reftorture.explorer.program.Bytes;
import dev.reftorture.explorer.program.Wide;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjLongConsumer;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Eight aligned bytes of memory that some thread accesses, and the locations that they are divided into. */
public final class Word {
    public final int id;
    public final long address;
    final List<Location> locations = new ArrayList<>(1);

    /** The next word, once an access of 16 bytes has started at this one. */
    @Nullable
    Word upper;

    Word(int id, long address) {
        this.id = id;
        this.address = address;
    }

    public List<Location> locations() {
        return locations;
    }

    /** The value of bytes that start in this word, given what each word holds. */
    public long read(long at, int size, ToLongFunction<Word> memory) {
        return size == Wide.BYTES
                ? Wide.of(memory.applyAsLong(this), memory.applyAsLong(requireNonNull(upper)))
                : Bytes.extract(memory.applyAsLong(this), Bytes.offsetInWord(at), size);
    }

    /** Tells {@code changed} what each word holds after a write that starts in this one. */
    public void write(Operation.Access access, long value, ToLongFunction<Word> memory, ObjLongConsumer<Word> changed) {
        if (access.size() == Wide.BYTES) {
            changed.accept(this, Wide.low(value));
            changed.accept(requireNonNull(upper), Wide.high(value));
        } else {
            int offset = Bytes.offsetInWord(access.address());
            changed.accept(this, Bytes.insert(memory.applyAsLong(this), offset, access.size(), value));
        }
    }
}
