package dev.reftorture.aarch64;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.reftorture.explorer.program.Range;
import dev.reftorture.probe.Guest;
import dev.reftorture.probe.elf.ElfFile;
import dev.reftorture.probe.elf.Relocation;
import dev.reftorture.probe.elf.Section;
import dev.reftorture.probe.elf.Symbol;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** An AArch64 library, laid out in this process and relocated. Each name that it imports gets an address behind it. */
final class Image {
    /** Stands for the loader's function that finds one of the library's own thread-locals. */
    static final String FIND_THREAD_LOCAL = "a thread-local's descriptor";

    private static final int IMPORT_BYTES = 512;
    private static final int NO_BITS = 8;
    private static final int RELATIVE = 1027;

    final long usualBias;

    private final MemorySegment memory;
    private final List<Range> code;
    private final List<Range> linkage;
    private final List<String> imports = new ArrayList<>();
    private final long firstImport;
    private final Predicate<String> supplied;
    private final List<String> unbound = new ArrayList<>();

    /** A weak import that is not supplied is null. */
    Image(ElfFile file, long wantedAddress, Predicate<String> supplied) {
        this.supplied = supplied;
        usualBias = wantedAddress;
        List<Section> loaded = file.sections().stream()
                .filter(section -> section.address() != 0)
                .toList();
        long end = loaded.stream()
                .mapToLong(section -> section.address() + section.bytes())
                .max()
                .orElse(0);
        memory = Guest.reserve(new Range(wantedAddress, end));
        firstImport = bias() + (end / IMPORT_BYTES + 2) * IMPORT_BYTES;
        for (Section section : loaded) {
            if (section.type() != NO_BITS) {
                memory.asSlice(section.address()).copyFrom(file.contentsOf(section));
            }
        }
        code = rangesOf(loaded.stream().filter(Section::holdsCode).toList());
        linkage = rangesOf(
                loaded.stream().filter(section -> section.name().equals(".plt")).toList());
        file.relocations().forEach(this::relocate);
    }

    long bias() {
        return memory.address();
    }

    long bytes() {
        return memory.byteSize();
    }

    Range extent() {
        return new Range(bias(), firstImport + (long) imports.size() * IMPORT_BYTES - bias());
    }

    /** What the code needs of a loader and does not get, as noun phrases. */
    List<String> unbound() {
        return List.copyOf(unbound);
    }

    boolean isCode(long address) {
        return code.stream().anyMatch(range -> range.contains(address));
    }

    /** Whether this is one of the linker's stubs, which have no source. */
    boolean isLinkage(long address) {
        return !linkage.isEmpty() && linkage.getFirst().contains(address);
    }

    int wordAt(long address) {
        return memory.get(JAVA_INT, address - bias());
    }

    /** The imported function or variable that the address stands for, if any. */
    @Nullable
    String importAt(long address) {
        long index = Math.floorDiv(address - firstImport, IMPORT_BYTES);
        return index >= 0 && index < imports.size() ? imports.get((int) index) : null;
    }

    private void relocate(Relocation relocation) {
        Symbol symbol = relocation.symbol();
        long place = relocation.address();
        boolean own = symbol.defined() || symbol.name().isEmpty();
        long offset = symbol.value() + relocation.addend();
        if (relocation.kind() == Relocation.Kind.ADDRESS || relocation.kind() == Relocation.Kind.CALL) {
            if (own) {
                write(place, bias() + offset);
            } else if (!symbol.weak() || supplied.test(symbol.name())) {
                write(place, addressOfImport(symbol.name()) + relocation.addend());
            }
        } else if (relocation.type() == RELATIVE) {
            write(place, bias() + offset);
        } else if (relocation.kind() == Relocation.Kind.TLS_DESCRIPTOR) {
            write(place, addressOfImport(own ? FIND_THREAD_LOCAL : symbol.name()));
            write(place + Long.BYTES, offset);
        } else if (relocation.kind() == Relocation.Kind.TLS_DIRECT && own) {
            write(place, offset);
        } else if (relocation.type() != 0) {
            unbound.add(("what a relocation of type " + relocation.type() + " binds " + symbol.name()).strip());
        }
    }

    private long addressOfImport(String name) {
        if (!imports.contains(name)) {
            imports.add(name);
        }
        return firstImport + (long) imports.indexOf(name) * IMPORT_BYTES;
    }

    private void write(long place, long value) {
        memory.set(JAVA_LONG_UNALIGNED, place, value);
    }

    private List<Range> rangesOf(List<Section> sections) {
        return sections.stream()
                .map(section -> new Range(bias() + section.address(), section.bytes()))
                .toList();
    }
}
