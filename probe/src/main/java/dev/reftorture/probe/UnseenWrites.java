package dev.reftorture.probe;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.reftorture.explorer.program.Range;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;

/** Finds writes that had no hook, by comparing real memory with a copy of what the machine has been told. */
final class UnseenWrites {
    /** Comparing more than this of one block after every call would cost too much. */
    private static final long MOST_BYTES = 64 << 10;

    private record Watched(Range range, MemorySegment real, MemorySegment told) {}

    private final List<Watched> watched = new ArrayList<>();

    static Range watchable(Range whole) {
        return new Range(whole.start(), Math.min(whole.bytes(), MOST_BYTES));
    }

    void watch(Range whole) {
        Range range = watchable(whole);
        MemorySegment real = Raw.bytes(range.start(), range.bytes());
        watched.add(new Watched(range, real, MemorySegment.ofArray(real.toArray(JAVA_BYTE))));
    }

    /** The machine knows what real memory now holds here. */
    void saw(long address, int size) {
        for (Watched area : watched) {
            if (area.range.contains(address)) {
                long offset = address - area.range.start();
                MemorySegment.copy(area.real, offset, area.told, offset, Math.min(size, area.range.bytes() - offset));
                return;
            }
        }
    }

    /** The runs of bytes that have changed. */
    List<Range> find() {
        List<Range> changed = new ArrayList<>();
        for (Watched area : watched) {
            long bytes = area.range.bytes();
            long from = 0;
            for (long skip; (skip = MemorySegment.mismatch(area.real, from, bytes, area.told, from, bytes)) >= 0; ) {
                long start = from + skip;
                from = start;
                while (from < bytes && area.real.get(JAVA_BYTE, from) != area.told.get(JAVA_BYTE, from)) {
                    from++;
                }
                changed.add(new Range(area.range.start() + start, from - start));
            }
        }
        return changed;
    }
}
