package dev.reftorture.probe;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.reftorture.explorer.program.Range;
import dev.reftorture.probe.elf.ElfFile;
import dev.reftorture.probe.elf.Section;
import dev.reftorture.probe.elf.Symbol;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A library's globals and each thread's thread-locals: where they are, what they start as, and their names. */
final class Variables {
    /** The values of {@code pthread_setspecific} follow each thread's thread-locals. */
    static final int KEYS = 16;

    private static final long THREAD_LOCALS_DISTANCE = 0x10_0000_0000L;
    private static final int THREAD_LOCALS_ALIGNMENT = 256;
    private static final Pattern MANGLED_PART = Pattern.compile("(\\d+)(?=[A-Za-z_])");

    private record Area(Range range, MemorySegment initial) {}

    /** Of the thread-locals. */
    final Placement placement;

    private final List<Area> areas = new ArrayList<>();
    private final List<Symbol> symbols;
    private final long bias;
    private final long keysOffset;
    private final long threadBytes;
    private final Range threadLocals;

    /** Takes what memory holds now as the initial values. */
    Variables(ElfFile file, long bias, long usualBias) {
        this.bias = bias;
        symbols = file.symbols();
        ElfFile.TlsTemplate template = file.tls().orElse(new ElfFile.TlsTemplate(0, 0, 0));
        keysOffset = (template.bytes() + Long.BYTES - 1) & -Long.BYTES;
        threadBytes = (keysOffset + KEYS * Long.BYTES + THREAD_LOCALS_ALIGNMENT - 1) & -THREAD_LOCALS_ALIGNMENT;
        List<Section> sections =
                file.sections().stream().filter(Section::holdsVariables).toList();
        long near = (usualBias + sections.getFirst().address()) & -(1 << 20);
        long bytes = threadBytes * Probe.THREADS;
        placement = Placement.reserve(new Range(near + THREAD_LOCALS_DISTANCE, bytes));
        threadLocals = placement.actual();
        for (int thread = 0; thread < Probe.THREADS && template.initialisedBytes() > 0; thread++) {
            Raw.bytes(threadLocalsOf(thread), threadBytes)
                    .copyFrom(Raw.bytes(bias + template.address(), template.initialisedBytes()));
        }
        sections.forEach(section -> remember(new Range(bias + section.address(), section.bytes())));
        remember(threadLocals);
    }

    List<Range> ranges() {
        return areas.stream().map(Area::range).toList();
    }

    boolean contains(long address) {
        for (Area area : areas) {
            if (area.range.contains(address)) {
                return true;
            }
        }
        return false;
    }

    long threadLocalsOf(int thread) {
        return threadLocals.start() + thread * threadBytes;
    }

    long slotOf(int thread, int key) {
        return threadLocalsOf(thread) + keysOffset + (long) key * Long.BYTES;
    }

    long initialWord(long address) {
        long word = 0;
        for (Area area : areas) {
            for (int index = 0; index < Long.BYTES; index++) {
                if (area.range.contains(address + index)) {
                    byte value = area.initial.get(JAVA_BYTE, address + index - area.range.start());
                    word |= Byte.toUnsignedLong(value) << (Byte.SIZE * index);
                }
            }
        }
        return word;
    }

    void reset() {
        areas.forEach(area -> Raw.bytes(area.range.start(), area.range.bytes()).copyFrom(area.initial));
    }

    @Nullable
    String nameOf(long address) {
        boolean local = threadLocals.contains(address);
        long value = local ? (address - threadLocals.start()) % threadBytes : address - bias;
        if (local && value >= keysOffset) {
            return "thread-specific value";
        }
        return symbols.stream()
                .filter(symbol -> symbol.kind() == (local ? Symbol.Kind.THREAD_LOCAL : Symbol.Kind.VARIABLE))
                .filter(symbol -> new Range(symbol.value(), symbol.bytes()).contains(value))
                .map(symbol ->
                        plainName(symbol.name()) + (value == symbol.value() ? "" : "+" + (value - symbol.value())))
                .findFirst()
                .orElse(null);
    }

    /** The last identifier of a mangled C++ name, or a C name without the number that makes a static one unique. */
    private static String plainName(String symbol) {
        String name = symbol.replaceFirst("\\.\\d+$", "");
        Matcher part = MANGLED_PART.matcher(symbol);
        for (int from = 0; symbol.startsWith("_Z") && from < symbol.length() && part.find(from); ) {
            from = (int) Math.min(symbol.length(), part.end() + Long.parseLong(part.group()));
            name = symbol.substring(part.end(), from);
        }
        return name;
    }

    private void remember(Range range) {
        areas.add(new Area(
                range,
                MemorySegment.ofArray(Raw.bytes(range.start(), range.bytes()).toArray(JAVA_BYTE))));
    }
}
