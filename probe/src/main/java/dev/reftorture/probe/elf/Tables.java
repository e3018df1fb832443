package dev.reftorture.probe.elf;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** What a library's sections say to a loader: its symbols, its relocations and the libraries that it needs. */
public final class Tables {
    private static final int SYMBOL_TABLE = 2;
    private static final int RELOCATIONS = 4;
    private static final int DYNAMIC = 6;
    private static final int DYNAMIC_SYMBOLS = 11;
    private static final int PACKED_RELOCATIONS = 19;
    private static final int VERSIONS = 0x6fff_ffff;
    private static final int OLD_VERSION = 0x8000;
    private static final int ENTRY_BYTES = 24;

    private static final long NEEDED = 1;
    private static final long INIT = 12;
    private static final long RPATH = 15;
    private static final long INIT_ARRAY = 25;
    private static final long FINI_ARRAY = 26;
    private static final long INIT_ARRAY_BYTES = 27;
    private static final long FINI_ARRAY_BYTES = 28;
    private static final long RUNPATH = 29;

    private final ByteBuffer bytes;
    private final List<Section> sections;
    private final List<Symbol> dynamicSymbols;
    private final List<Symbol> symbols;
    private final Map<String, Symbol> exports = new HashMap<>();
    private final List<Relocation> relocations = new ArrayList<>();
    private final List<String> needed = new ArrayList<>();
    private final List<String> searchPath = new ArrayList<>();
    private final Map<Long, Long> tags = new HashMap<>();

    /** Reads all at once, so that damage shows here and not in the middle of a search. */
    Tables(ByteBuffer bytes, List<Section> sections, LongUnaryOperator words) {
        this.bytes = bytes;
        this.sections = sections;
        dynamicSymbols = readSymbols(DYNAMIC_SYMBOLS);
        List<Symbol> all = readSymbols(SYMBOL_TABLE);
        symbols = all.isEmpty() ? dynamicSymbols : all;
        readExports();
        ofType(RELOCATIONS).stream().filter(Section::isLoaded).forEach(this::readRelocations);
        ofType(PACKED_RELOCATIONS).forEach(section -> unpackRelocations(section, words));
        ofType(DYNAMIC).forEach(this::readTags);
        Objects.checkIndex(tags.getOrDefault(INIT_ARRAY_BYTES, 0L), bytes.limit());
        Objects.checkIndex(tags.getOrDefault(FINI_ARRAY_BYTES, 0L), bytes.limit());
    }

    /** With the static and hidden ones, unless the file is stripped. */
    public List<Symbol> symbols() {
        return symbols;
    }

    /** The symbols that the loader sees, defined or not. */
    public List<Symbol> dynamicSymbols() {
        return dynamicSymbols;
    }

    /** Of several versions, the one that a new link would get. */
    public @Nullable Symbol exported(String name) {
        return exports.get(name);
    }

    public List<Relocation> relocations() {
        return Collections.unmodifiableList(relocations);
    }

    public List<String> needed() {
        return Collections.unmodifiableList(needed);
    }

    /** The folders in which it asks for those to be sought. */
    public List<String> searchPath() {
        return Collections.unmodifiableList(searchPath);
    }

    /** The function to run first. */
    public Optional<Long> initialiser() {
        return Optional.ofNullable(tags.get(INIT));
    }

    /** The words that point to its constructors. */
    public List<Long> constructorSlots() {
        return slots(INIT_ARRAY, INIT_ARRAY_BYTES);
    }

    /** The words that point to its destructors, in the order in which those run. */
    public List<Long> destructorSlots() {
        return slots(FINI_ARRAY, FINI_ARRAY_BYTES).reversed();
    }

    private List<Long> slots(long startTag, long bytesTag) {
        return LongStream.range(0, tags.getOrDefault(bytesTag, 0L) / Long.BYTES)
                .mapToObj(index -> tags.getOrDefault(startTag, 0L) + index * Long.BYTES)
                .toList();
    }

    static String text(ByteBuffer bytes, int start) {
        int end = start;
        while (bytes.get(end) != 0) {
            end++;
        }
        byte[] text = new byte[end - start];
        bytes.get(start, text);
        return new String(text, StandardCharsets.UTF_8);
    }

    private List<Symbol> readSymbols(int tableType) {
        List<Symbol> all = new ArrayList<>();
        for (Section table : ofType(tableType)) {
            int names = sections.get(table.link()).offset();
            for (int at = table.offset(); at < table.offset() + table.bytes(); at += ENTRY_BYTES) {
                int info = Byte.toUnsignedInt(bytes.get(at + 4));
                all.add(new Symbol(
                        text(bytes, names + bytes.getInt(at)),
                        Symbol.Kind.of(info & 0xf),
                        bytes.getShort(at + 6) != 0,
                        info >> 4 == 2,
                        bytes.getLong(at + 8),
                        bytes.getLong(at + 16)));
            }
        }
        return Collections.unmodifiableList(all);
    }

    private void readExports() {
        List<Section> versions = ofType(VERSIONS);
        for (int index = 0; index < dynamicSymbols.size(); index++) {
            Symbol symbol = dynamicSymbols.get(index);
            boolean old = !versions.isEmpty()
                    && (bytes.getShort(versions.getFirst().offset() + Short.BYTES * index) & OLD_VERSION) != 0;
            if (symbol.defined() && !(old && exports.containsKey(symbol.name()))) {
                exports.put(symbol.name(), symbol);
            }
        }
    }

    private void readRelocations(Section section) {
        for (int at = section.offset(); at < section.offset() + section.bytes(); at += ENTRY_BYTES) {
            relocations.add(new Relocation(
                    bytes.getLong(at),
                    bytes.getInt(at + 8),
                    dynamicSymbols.get(bytes.getInt(at + 12)),
                    bytes.getLong(at + 16)));
        }
    }

    /** An even entry is an address. An odd one has a bit for each of the 63 words that follow. */
    private void unpackRelocations(Section section, LongUnaryOperator words) {
        long next = 0;
        for (int at = section.offset(); at < section.offset() + section.bytes(); at += Long.BYTES) {
            long entry = bytes.getLong(at);
            boolean isAddress = entry % 2 == 0;
            next = isAddress ? entry : next;
            for (long bits = isAddress ? 1 : entry >>> 1; bits != 0; bits &= bits - 1) {
                long address = next + (long) Long.BYTES * Long.numberOfTrailingZeros(bits);
                relocations.add(
                        new Relocation(address, Relocation.X86_RELATIVE, Symbol.NONE, words.applyAsLong(address)));
            }
            next += Long.BYTES * (isAddress ? 1L : Long.SIZE - 1);
        }
    }

    private void readTags(Section section) {
        int names = sections.get(section.link()).offset();
        for (int at = section.offset(); at < section.offset() + section.bytes(); at += 2 * Long.BYTES) {
            long tag = bytes.getLong(at);
            long value = bytes.getLong(at + Long.BYTES);
            if (tag == NEEDED) {
                needed.add(text(bytes, names + (int) value));
            } else if (tag == RPATH || tag == RUNPATH) {
                searchPath.addAll(List.of(text(bytes, names + (int) value).split(":", -1)));
            } else {
                tags.put(tag, value);
            }
        }
    }

    private List<Section> ofType(int type) {
        return sections.stream().filter(section -> section.type() == type).toList();
    }
}
