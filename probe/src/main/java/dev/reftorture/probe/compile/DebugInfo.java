package dev.reftorture.probe.compile;

import dev.reftorture.cache.Scratch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A library's types and variables, which let a trace say {@code queue.head} for an address. */
public final class DebugInfo {
    private static final Pattern IN_FRAME = Pattern.compile("DW_OP_fbreg: (-?\\d{1,9})\\)( \\[.*)?");
    private static final Set<String> ALIASES =
            Set.of("typedef", "const_type", "volatile_type", "atomic_type", "restrict_type");

    /** The return address and the caller's frame pointer lie above x86-64's. */
    private static final int ABOVE_FRAME_POINTER = 16;

    private final Map<Long, DebugEntry> entries;
    private final Map<Long, List<DebugEntry>> structsBySize = new HashMap<>();
    private final Set<DebugEntry> pointedTo = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Map<String, DebugEntry> globals = new HashMap<>();
    private final Map<Long, DebugEntry> functions = new HashMap<>();

    private DebugInfo(String dump) {
        entries = DebugEntry.parse(dump);
        Set<DebugEntry> ofTheCLibrary = onlyInDeclarations();
        for (DebugEntry entry : entries.values()) {
            // Any block of their size would be taken for one of these.
            if (entry.isStruct() && !entry.text("name").endsWith("va_list_tag") && !ofTheCLibrary.contains(entry)) {
                structsBySize
                        .computeIfAbsent(entry.number("byte_size"), _ -> new ArrayList<>())
                        .add(entry);
            } else if (entry.text("location").startsWith("DW_OP_addr")) {
                globals.put(entry.text("location"), entry);
            } else if (entry.attributes().containsKey("frame_base")) {
                functions.put(entry.number("low_pc"), entry);
            }
            if (isAuthors(entry.text("name"))
                    && !entry.text("name").equals("this")
                    && !entry.tag().equals("subprogram")
                    && !ALIASES.contains(entry.tag())) {
                typeOf(entry)
                        .filter(type -> type.tag().equals("pointer_type"))
                        .flatMap(this::typeOf)
                        .ifPresent(pointedTo::add);
            }
        }
    }

    public static DebugInfo of(ProbedBinary binary) {
        try (Scratch scratch = new Scratch()) {
            return new DebugInfo(Tool.of("readelf", "--debug-dump=info,loc")
                    .with(binary.library().toString())
                    .run(scratch.folder()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * A field of a block, whose size is all that tells its type. Empty unless the types of that size agree, or else those
     * that the author has pointers to. The names that libraries reserve count only if there is no other.
     */
    public Optional<String> fieldAt(long structBytes, long offset) {
        List<DebugEntry> structs = structsBySize.getOrDefault(structBytes, List.of());
        return agreedField(structs, offset)
                .or(() ->
                        agreedField(structs.stream().filter(pointedTo::contains).toList(), offset))
                .or(() -> agreedField(
                        pointedTo.stream()
                                .filter(struct -> structs.isEmpty() && isHeaderOf(struct, structBytes, offset))
                                .toList(),
                        offset));
    }

    /** Whether it ends in a flexible array, which would make it so large, and has a field of its own at the offset. */
    private boolean isHeaderOf(DebugEntry struct, long blockBytes, long offset) {
        long size = struct.number("byte_size");
        return struct.isStruct()
                && offset < size
                && size < blockBytes
                && memberAt(struct, size).filter(last -> sizeOf(last) == 0).isPresent();
    }

    /** As {@link #fieldAt(long, long)}, for a block that a template of a library has allocated. */
    public Optional<String> fieldOfATemplateAt(long structBytes, long offset) {
        return agreedField(
                structsBySize.getOrDefault(structBytes, List.of()).stream()
                        .filter(struct -> struct.text("name").endsWith(">") || pointedTo.contains(struct))
                        .toList(),
                offset);
    }

    /** Such as {@code .next[2]}, for a place in the global that starts at an address of the file. A pointer has size 0. */
    public Optional<String> pathInGlobal(long global, long offset, int size) {
        return Optional.ofNullable(globals.get("DW_OP_addr: " + Long.toHexString(global) + ")"))
                .map(variable -> path(declarationOf(variable), offset, size));
    }

    /** The variable that lies so far below the top of the frame of the function that starts at an address of the file. */
    public Optional<String> localAt(long function, long depth, int size) {
        DebugEntry entry = functions.get(function);
        String base = entry == null ? "" : entry.text("frame_base");
        if (entry == null || !(base.startsWith("DW_OP_call_frame_cfa") || base.contains("rbp"))) {
            return Optional.empty();
        }
        long place = (base.contains("rbp") ? ABOVE_FRAME_POINTER : 0) - depth;
        return entry.descendants()
                .flatMap(variable -> {
                    Matcher start = IN_FRAME.matcher(variable.text("location"));
                    DebugEntry declared = declarationOf(variable);
                    long offset = start.matches() ? place - Long.parseLong(start.group(1)) : -1;
                    return offset >= 0 && offset < sizeOf(declared) && isAuthors(declared.text("name"))
                            ? Stream.of(declared.text("name") + path(declared, offset, size))
                            : Stream.of();
                })
                .findFirst();
    }

    /** The types that C++'s headers bring in with the C library's functions, such as {@code ldiv_t}, and that no variable has. */
    private Set<DebugEntry> onlyInDeclarations() {
        Set<DebugEntry> declared = Collections.newSetFromMap(new IdentityHashMap<>());
        Set<DebugEntry> used = Collections.newSetFromMap(new IdentityHashMap<>());
        for (DebugEntry entry : entries.values()) {
            if (entry.tag().equals("subprogram")
                    && entry.attributes().containsKey("declaration")
                    && !entry.attributes().containsKey("object_pointer")) {
                Stream.concat(Stream.of(entry), entry.children().stream())
                        .forEach(part -> pointeeOf(part).ifPresent(declared::add));
            } else if (entry.tag().equals("variable")
                    || entry.tag().startsWith("template_")
                    || entry.text("name").equals("this")
                    || entry.attributes().containsKey("location")) {
                pointeeOf(entry).ifPresent(used::add);
            }
        }
        declared.removeIf(used::contains);
        return declared;
    }

    /** Behind any number of pointers. */
    private Optional<DebugEntry> pointeeOf(DebugEntry entry) {
        return typeOf(entry)
                .flatMap(type ->
                        type.tag().endsWith("pointer_type") || type.tag().endsWith("reference_type")
                                ? pointeeOf(type)
                                : Optional.of(type));
    }

    private Optional<String> agreedField(List<DebugEntry> structs, long offset) {
        List<String> all = structs.stream()
                .flatMap(struct -> fieldAt(struct, offset).stream())
                .distinct()
                .toList();
        List<String> own = all.stream().filter(DebugInfo::isAuthors).toList();
        List<String> names = own.isEmpty() ? all : own;
        return names.size() == 1 ? Optional.of(names.getFirst()) : Optional.empty();
    }

    private Optional<String> fieldAt(DebugEntry struct, long offset) {
        return memberAt(struct, offset).flatMap(member -> {
            long within = offset - member.number("data_member_location");
            String name = member.text("name");
            return name.isEmpty()
                    ? typeOf(member).flatMap(base -> fieldAt(base, within))
                    : Optional.of(within == 0 ? name : name + path(member, within, 1));
        });
    }

    private static Optional<DebugEntry> memberAt(DebugEntry struct, long offset) {
        return struct.children().stream()
                .filter(child ->
                        child.number("data_member_location") >= 0 && child.number("data_member_location") <= offset)
                .reduce((one, other) ->
                        other.number("data_member_location") >= one.number("data_member_location") ? other : one);
    }

    /** The way from a variable or a member to a place in it. Fields that libraries keep to themselves are left out. */
    private String path(DebugEntry holder, long offset, int size) {
        DebugEntry type = typeOf(holder).orElse(null);
        if (type == null || (offset == 0 && size == 0 && !type.tag().equals("array_type"))) {
            return "";
        } else if (type.tag().equals("array_type")) {
            StringBuilder indices = new StringBuilder();
            long rest = offset;
            for (int dimension = 1; dimension <= type.children().size(); dimension++) {
                long stride = Math.max(1, sizeOf(type) * elementsOf(type, dimension));
                indices.append('[').append(rest / stride).append(']');
                rest %= stride;
            }
            return indices + path(type, rest, size);
        }
        return memberAt(type, offset)
                .map(member ->
                        (isAuthors(member.text("name")) && !isRustsWrapper(type) ? "." + member.text("name") : "")
                                + path(member, offset - member.number("data_member_location"), size))
                .orElse(offset == 0 ? "" : "+" + offset);
    }

    /** Of what a variable, a member or an array's element holds. */
    private long sizeOf(DebugEntry holder) {
        return typeOf(holder)
                .map(type -> type.tag().equals("array_type")
                        ? sizeOf(type) * elementsOf(type, 0)
                        : type.number("byte_size") < 0 ? Long.BYTES : type.number("byte_size"))
                .orElse(0L);
    }

    private static long elementsOf(DebugEntry array, int firstDimension) {
        return array.children().stream()
                .skip(firstDimension)
                .mapToLong(range -> Math.max(range.number("count"), range.number("upper_bound") + 1))
                .reduce(1, (one, other) -> one * other);
    }

    private DebugEntry declarationOf(DebugEntry variable) {
        DebugEntry earlier =
                entries.get(Math.max(variable.number("abstract_origin"), variable.number("specification")));
        return earlier == null ? variable : declarationOf(earlier);
    }

    /** Behind any typedef or qualifier. */
    private Optional<DebugEntry> typeOf(DebugEntry entry) {
        return Optional.ofNullable(entries.get(entry.number("type")))
                .flatMap(type -> ALIASES.contains(type.tag()) ? typeOf(type) : Optional.of(type));
    }

    private static boolean isAuthors(String name) {
        return !name.isEmpty() && !name.startsWith("_");
    }

    /** Each has one field, which no author names. */
    private static boolean isRustsWrapper(DebugEntry type) {
        return type.text("name").matches("Atomic([IU](\\d+|size)|Bool|(Ptr)?<.*)|(UnsafeCell|Align\\d+)<.*");
    }
}
