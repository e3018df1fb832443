package dev.reftorture.probe.compile;

import dev.reftorture.cache.Scratch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The structs and classes in a library's debug information, which let a trace say "count" for an offset. */
public final class StructLayouts {
    private static final Pattern ENTRY =
            Pattern.compile(" <(\\d+)><([0-9a-f]+)>: Abbrev Number: \\d+ \\(DW_TAG_(\\w+)\\)");
    private static final String ATTRIBUTE = "DW_AT_";

    /** One entry of the debug information. */
    private record Entry(String tag, Map<String, String> attributes, List<Entry> children) {
        long number(String attribute) {
            String value = attributes.getOrDefault(attribute, "").replaceAll("[<>]", "");
            return value.matches("\\d{1,15}|0x[0-9a-f]{1,15}") ? Long.decode(value) : -1;
        }
    }

    private final Map<Long, Entry> entries = new HashMap<>();
    private final Map<Long, List<Entry>> structsBySize = new HashMap<>();

    private StructLayouts(String dump) {
        Map<Integer, Entry> latestAtDepth = new HashMap<>();
        Entry current = null;
        for (String line : dump.lines().toList()) {
            int attribute = line.indexOf(ATTRIBUTE);
            Matcher start = attribute < 0 ? ENTRY.matcher(line) : null;
            if (start != null && start.matches()) {
                current = new Entry(start.group(3), new HashMap<>(), new ArrayList<>());
                int depth = Integer.parseInt(start.group(1));
                entries.put(Long.parseLong(start.group(2), 16), current);
                latestAtDepth.put(depth, current);
                latestAtDepth.getOrDefault(depth - 1, current).children.add(current);
            } else if (current != null && attribute >= 0 && line.indexOf(':', attribute) > 0) {
                String name = line.substring(attribute + ATTRIBUTE.length(), line.indexOf(':', attribute));
                current.attributes.put(name.strip(), line.substring(line.lastIndexOf(' ') + 1));
            }
        }
        entries.values().stream()
                .filter(entry -> entry.tag.equals("structure_type") || entry.tag.equals("class_type"))
                // A va_list, which any block of its size would be taken for.
                .filter(struct -> !struct.attributes.getOrDefault("name", "").endsWith("va_list_tag"))
                .forEach(struct -> structsBySize
                        .computeIfAbsent(struct.number("byte_size"), _ -> new ArrayList<>())
                        .add(struct));
    }

    public static StructLayouts of(ProbedBinary binary) {
        try (Scratch scratch = new Scratch()) {
            return new StructLayouts(Tool.of("readelf", "--debug-dump=info")
                    .with(binary.library().toString())
                    .run(scratch.folder()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Empty unless all types of this size agree. The names that libraries reserve count only if there is no other. */
    public Optional<String> fieldAt(long structBytes, long offset) {
        List<String> all = structsBySize.getOrDefault(structBytes, List.of()).stream()
                .flatMap(struct -> fieldAt(struct, offset).stream())
                .distinct()
                .toList();
        List<String> own = all.stream().filter(name -> !name.startsWith("_")).toList();
        List<String> names = own.isEmpty() ? all : own;
        return names.size() == 1 ? Optional.of(names.getFirst()) : Optional.empty();
    }

    private Optional<String> fieldAt(Entry struct, long offset) {
        Entry found = null;
        for (Entry child : struct.children) {
            long start = child.number("data_member_location");
            if (start >= 0 && start <= offset && (found == null || start >= found.number("data_member_location"))) {
                found = child;
            }
        }
        if (found == null) {
            return Optional.empty();
        }
        long within = offset - found.number("data_member_location");
        String name = found.attributes.get("name");
        if (name != null) {
            return Optional.of(within == 0 ? name : name + "+" + within);
        }
        Entry base = typeOf(found);
        return base == null ? Optional.empty() : fieldAt(base, within);
    }

    /** The type of a base class or of an unnamed member, behind any typedef. */
    private @Nullable Entry typeOf(Entry entry) {
        Entry type = entries.get(entry.number("type"));
        return type != null && type.tag.equals("typedef") ? typeOf(type) : type;
    }
}
