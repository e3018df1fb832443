package dev.reftorture.probe.elf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A shared library for x86-64 or AArch64. Addresses are those of the file. */
public final class ElfFile {
    public static final int PROGRAM_HEADER_BYTES = 56;

    private static final int MAGIC = 0x464c_457f;
    private static final short SIXTY_FOUR_BITS_LITTLE_ENDIAN = 0x0102;
    private static final short SHARED = 3;
    private static final int SECTION_HEADER_BYTES = 64;

    /** Each library gets twice this many addresses. */
    private static final long MOST_BYTES = 1L << 31;

    private final Path path;
    private final ByteBuffer bytes;
    private final Architecture architecture;
    private final List<Section> sections = new ArrayList<>();
    private final List<Segment> segments = new ArrayList<>();
    private final Segment[] loaded;
    private final Tables tables;

    /** Throws an {@link IOException} that names the file if it is anything else, or is damaged. */
    public ElfFile(Path path) throws IOException {
        this(path, Files.readAllBytes(path));
    }

    public ElfFile(Path path, byte[] contents) throws IOException {
        this.path = path;
        bytes = ByteBuffer.wrap(contents).order(ByteOrder.LITTLE_ENDIAN);
        try {
            if (bytes.getInt(0) != MAGIC
                    || bytes.getShort(4) != SIXTY_FOUR_BITS_LITTLE_ENDIAN
                    || bytes.getShort(16) != SHARED) {
                throw new IllegalArgumentException("another kind of file");
            }
            architecture = Architecture.numbered(bytes.getShort(18))
                    .orElseThrow(() -> new IOException(path + " is built for neither x86-64 nor AArch64."));
            readSections();
            readSegments();
            loaded = segments.stream()
                    .filter(segment -> segment.type() == Segment.LOAD)
                    .toArray(Segment[]::new);
            tables = new Tables(bytes, sections, this::word);
        } catch (IndexOutOfBoundsException | IllegalArgumentException | ArithmeticException e) {
            throw new IOException(path + " is not a whole 64-bit shared library.", e);
        }
    }

    public Path path() {
        return path;
    }

    public Architecture architecture() {
        return architecture;
    }

    public List<Section> sections() {
        return Collections.unmodifiableList(sections);
    }

    public Tables tables() {
        return tables;
    }

    public Optional<Segment> segment(int type) {
        return segments.stream().filter(segment -> segment.type() == type).findFirst();
    }

    /** The loaded segment that has this address, if any. */
    public @Nullable Segment segmentAt(long address) {
        for (Segment segment : loaded) {
            if (segment.contains(address)) {
                return segment;
            }
        }
        return null;
    }

    public long start() {
        return loaded[0].address();
    }

    public long end() {
        return loaded[loaded.length - 1].address() + loaded[loaded.length - 1].bytes();
    }

    /** The address of the program headers, which the first segment holds. */
    public long programHeaders() {
        return start() + bytes.getLong(0x20);
    }

    public int programHeaderCount() {
        return segments.size();
    }

    /** The eight bytes that loading puts at this address, before any relocation. */
    public long word(long address) {
        Segment segment = segmentAt(address);
        if (segment != null && address - segment.address() + Long.BYTES <= segment.fileBytes()) {
            return bytes.getLong(segment.offset() + (int) (address - segment.address()));
        }
        long word = 0;
        for (int index = 0; index < Long.BYTES; index++) {
            word |= (long) byteAt(address + index) << (Byte.SIZE * index);
        }
        return word;
    }

    /** The bytes of every section that has instructions, one character each. */
    public String code() {
        return sections.stream()
                .filter(section -> section.holdsCode() && section.isInTheFile())
                .map(section ->
                        new String(bytes.array(), section.offset(), (int) section.bytes(), StandardCharsets.ISO_8859_1))
                .collect(Collectors.joining());
    }

    private int byteAt(long address) {
        Segment segment = segmentAt(address);
        return segment == null || address - segment.address() >= segment.fileBytes()
                ? 0
                : Byte.toUnsignedInt(bytes.get(segment.offset() + (int) (address - segment.address())));
    }

    private void readSections() {
        int table = Math.toIntExact(bytes.getLong(0x28));
        int names = Math.toIntExact(bytes.getLong(table + SECTION_HEADER_BYTES * bytes.getChar(0x3e) + 24));
        for (int index = 0; index < bytes.getChar(0x3c); index++) {
            int at = table + index * SECTION_HEADER_BYTES;
            Section section = new Section(
                    Tables.text(bytes, names + bytes.getInt(at)),
                    bytes.getInt(at + 4),
                    bytes.getLong(at + 8),
                    bytes.getLong(at + 16),
                    Math.toIntExact(bytes.getLong(at + 24)),
                    bytes.getLong(at + 32),
                    bytes.getInt(at + 40));
            Objects.checkFromIndexSize(section.offset(), section.isInTheFile() ? section.bytes() : 0, bytes.limit());
            sections.add(section);
        }
    }

    private void readSegments() {
        for (int index = 0; index < bytes.getChar(0x38); index++) {
            int at = Math.toIntExact(bytes.getLong(0x20)) + index * PROGRAM_HEADER_BYTES;
            Segment segment = new Segment(
                    bytes.getInt(at),
                    bytes.getInt(at + 4),
                    Math.toIntExact(bytes.getLong(at + 8)),
                    bytes.getLong(at + 16),
                    bytes.getLong(at + 32),
                    bytes.getLong(at + 40),
                    bytes.getLong(at + 48));
            Objects.checkFromIndexSize(segment.offset(), segment.fileBytes(), bytes.limit());
            Objects.checkIndex(segment.bytes(), MOST_BYTES);
            segments.add(segment);
        }
        List<Segment> loads = segments.stream()
                .filter(segment -> segment.type() == Segment.LOAD)
                .toList();
        loads.forEach(
                segment -> Objects.checkIndex(segment.address() - loads.get(0).address(), MOST_BYTES));
        Objects.checkIndex(0, loads.size());
    }
}
