package dev.reftorture.probe.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One entry of a library's debug information, as {@code readelf} prints it. */
public record DebugEntry(String tag, Map<String, String> attributes, List<DebugEntry> children) {
    private static final Pattern START =
            Pattern.compile(" <(\\d{1,4})><([0-9a-f]{1,15})>: Abbrev Number: \\d+ \\(DW_TAG_(\\w+)\\)");
    private static final Pattern NUMBER = Pattern.compile("0|[1-9]\\d{0,14}|0x[0-9a-f]{1,15}");
    private static final Pattern IN_A_LIST =
            Pattern.compile(" {4}([0-9a-f]{8}) (<End of list>|.*\\(DW_OP_breg6 \\(rbp\\): (-\\d+)\\)|.*)");
    private static final String LIST = "(location list)";
    private static final String ATTRIBUTE = "DW_AT_";
    private static final Set<String> EXPRESSIONS = Set.of("location", "frame_base");

    /** By their offsets, which is how they refer to each other. */
    public static Map<Long, DebugEntry> parse(String dump) {
        Map<Long, DebugEntry> entries = new LinkedHashMap<>();
        Map<Integer, DebugEntry> latestAtDepth = new HashMap<>();
        DebugEntry current = null;
        Map<Long, DebugEntry> byList = new HashMap<>();
        for (String line : dump.lines().toList()) {
            int attribute = line.indexOf(ATTRIBUTE);
            Matcher start = attribute < 0 ? START.matcher(line) : null;
            if (start != null && start.matches()) {
                current = new DebugEntry(start.group(3), new HashMap<>(), new ArrayList<>());
                int depth = Integer.parseInt(start.group(1));
                entries.put(Long.parseLong(start.group(2), 16), current);
                latestAtDepth.put(depth, current);
                DebugEntry parent = latestAtDepth.get(depth - 1);
                if (parent != null) {
                    parent.children.add(current);
                }
            } else if (current != null && attribute >= 0 && line.indexOf(':', attribute) > 0) {
                String name = line.substring(attribute + ATTRIBUTE.length(), line.indexOf(':', attribute))
                        .strip();
                current.attributes.put(
                        name,
                        line.substring(EXPRESSIONS.contains(name) ? line.indexOf('(') + 1 : line.lastIndexOf(' ') + 1));
                if (name.equals("location") && line.endsWith(LIST)) {
                    current.attributes.put(
                            name,
                            line.substring(line.lastIndexOf(':') + 1, line.length() - LIST.length())
                                    .strip());
                    byList.put(current.number(name), current);
                }
            }
        }
        placeInFrames(dump.substring(Math.max(0, dump.indexOf("Contents of the .debug_loc"))), byList);
        return entries;
    }

    /** clang has a variable move about, and only its place beside the frame pointer can be shared. */
    private static void placeInFrames(String lists, Map<Long, DebugEntry> byList) {
        DebugEntry variable = null;
        for (String line : lists.lines().toList()) {
            Matcher item = IN_A_LIST.matcher(line);
            if (item.matches()) {
                variable = item.group(2).startsWith("<")
                        ? null
                        : byList.getOrDefault(Long.parseLong(item.group(1), 16), variable);
                if (variable != null && item.group(3) != null) {
                    variable.attributes.put("location", "DW_OP_fbreg: " + item.group(3) + ")");
                }
            }
        }
    }

    /** Empty if it has none. */
    String text(String attribute) {
        return attributes.getOrDefault(attribute, "");
    }

    /** -1 if it has none. */
    public long number(String attribute) {
        String value = text(attribute).replace("<", "").replace(">", "");
        return NUMBER.matcher(value).matches() ? Long.decode(value) : -1;
    }

    boolean isStruct() {
        return tag.equals("structure_type") || tag.equals("class_type");
    }

    Stream<DebugEntry> descendants() {
        return children.stream().flatMap(child -> Stream.concat(Stream.of(child), child.descendants()));
    }
}
