package dev.reftorture.probe.elf;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A little-endian 64-bit shared library that we have just linked. Addresses are those of the file. */
public final class ElfFile {
    private static final int SYMBOL_TABLE = 2;
    private static final int RELOCATIONS = 4;
    private static final int DYNAMIC = 6;
    private static final int DYNAMIC_SYMBOLS = 11;
    private static final int TLS_SEGMENT = 7;
    private static final int ENTRY_BYTES = 24;
    private static final long CONSTRUCTORS_SIZE = 27;
    private static final long DESTRUCTORS_SIZE = 28;

    private final ByteBuffer bytes;
    private final List<Section> sections = new ArrayList<>();

    /** The first {@code initialisedBytes} of each thread's thread-locals are copied from {@code address}. */
    public record TlsTemplate(long address, long initialisedBytes, long bytes) {}

    public ElfFile(Path file) throws IOException {
        bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
        int table = (int) bytes.getLong(0x28);
        int entry = bytes.getShort(0x3a);
        int names = (int) bytes.getLong(table + entry * bytes.getShort(0x3e) + 24);
        for (int index = 0; index < bytes.getShort(0x3c); index++) {
            int at = table + index * entry;
            sections.add(new Section(
                    text(names + bytes.getInt(at)),
                    bytes.getInt(at + 4),
                    bytes.getLong(at + 8),
                    bytes.getLong(at + 16),
                    (int) bytes.getLong(at + 24),
                    bytes.getLong(at + 32),
                    bytes.getInt(at + 40)));
        }
    }

    public List<Section> sections() {
        return List.copyOf(sections);
    }

    public MemorySegment contentsOf(Section section) {
        return MemorySegment.ofArray(bytes.array()).asSlice(section.offset(), section.bytes());
    }

    /** All symbols, the static and hidden ones included. */
    public List<Symbol> symbols() {
        return symbols(SYMBOL_TABLE);
    }

    /** The symbols that the loader sees, which stripping leaves. */
    public List<Symbol> dynamicSymbols() {
        return symbols(DYNAMIC_SYMBOLS);
    }

    /** The places that the loader fills in. */
    public List<Relocation> relocations() {
        List<Symbol> symbols = symbols(DYNAMIC_SYMBOLS);
        List<Relocation> relocations = new ArrayList<>();
        for (Section section : ofType(RELOCATIONS)) {
            for (int at = section.offset(); at < section.offset() + section.bytes(); at += ENTRY_BYTES) {
                relocations.add(new Relocation(
                        bytes.getLong(at),
                        bytes.getInt(at + 8),
                        symbols.get(bytes.getInt(at + 12)),
                        bytes.getLong(at + 16)));
            }
        }
        return relocations;
    }

    public Optional<TlsTemplate> tls() {
        for (int index = 0; index < bytes.getShort(0x38); index++) {
            int at = (int) bytes.getLong(0x20) + index * bytes.getShort(0x36);
            if (bytes.getInt(at) == TLS_SEGMENT) {
                return Optional.of(
                        new TlsTemplate(bytes.getLong(at + 16), bytes.getLong(at + 32), bytes.getLong(at + 40)));
            }
        }
        return Optional.empty();
    }

    /** The file, changed so that the loader runs none of its constructors and destructors. */
    public byte[] withoutConstructors() {
        ByteBuffer copy = ByteBuffer.wrap(bytes.array().clone()).order(ByteOrder.LITTLE_ENDIAN);
        for (Section section : ofType(DYNAMIC)) {
            for (int at = section.offset(); at < section.offset() + section.bytes(); at += 2 * Long.BYTES) {
                if (copy.getLong(at) == CONSTRUCTORS_SIZE || copy.getLong(at) == DESTRUCTORS_SIZE) {
                    copy.putLong(at + Long.BYTES, 0);
                }
            }
        }
        return copy.array();
    }

    private List<Symbol> symbols(int tableType) {
        List<Symbol> symbols = new ArrayList<>();
        for (Section table : ofType(tableType)) {
            int names = sections.get(table.link()).offset();
            for (int at = table.offset(); at < table.offset() + table.bytes(); at += ENTRY_BYTES) {
                int info = Byte.toUnsignedInt(bytes.get(at + 4));
                symbols.add(new Symbol(
                        text(names + bytes.getInt(at)),
                        Symbol.Kind.of(info & 0xf),
                        bytes.getShort(at + 6) != 0,
                        info >> 4 == 2,
                        bytes.getLong(at + 8),
                        bytes.getLong(at + 16)));
            }
        }
        return symbols;
    }

    private List<Section> ofType(int type) {
        return sections.stream().filter(section -> section.type() == type).toList();
    }

    private String text(int start) {
        int end = start;
        while (bytes.get(end) != 0) {
            end++;
        }
        return new String(bytes.array(), start, end - start, StandardCharsets.UTF_8);
    }
}
