package dev.reftorture.probe.compile;

import dev.reftorture.explorer.program.SourceLine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongPredicate;

/** The source line of each instruction in a library that can reach memory or other code. */
public final class LineTable {
    /** In place of where an order is written, if the function takes it as an argument. */
    public static final String BY_THE_CALLER = "?";

    public static final LineTable EMPTY = new LineTable();

    private final Map<Long, Line> instructions = new HashMap<>();
    private final Map<Long, Hook> ownHooks = new HashMap<>();
    private final Map<String, Path> ownFiles = new HashMap<>();

    /**
     * A line.
     *
     * @param own whether its file is the author's own and no system header
     * @param direct whether the instruction is that line's own, and not inlined there from such a header
     * @param function of the author's functions that it is inlined into, the outermost
     * @param orderAt where in a library an order for it is written, or nothing if that is the author's line
     */
    public record Line(
            SourceLine source, boolean own, boolean direct, String function, boolean isAtomic, String orderAt) {
        public static final Line UNKNOWN = new Line(SourceLine.NONE, false, false, "", false, "");
    }

    /** What an instruction announces. */
    enum Hook {
        NONE,
        ATOMIC,
        ATOMIC_OF_A_LIBRARY,
        OTHER
    }

    private LineTable() {}

    /** Reads what {@link LineFinder} wrote. A file goes by its name alone, unless another has the same. */
    static LineTable read(Path file) throws IOException {
        List<String[]> rows =
                Files.readAllLines(file).stream().map(row -> row.split("\t", 8)).toList();
        Map<Path, Integer> namesakes = new HashMap<>();
        rows.stream()
                .map(row -> Path.of(row[7]))
                .distinct()
                .forEach(path -> namesakes.merge(path.getFileName(), 1, Integer::sum));
        LineTable table = new LineTable();
        for (String[] row : rows) {
            Path path = Path.of(row[7]);
            int kept = Math.min(namesakes.getOrDefault(path.getFileName(), 1) > 1 ? 2 : 1, path.getNameCount());
            Path shown = path.subpath(path.getNameCount() - kept, path.getNameCount());
            SourceLine source = new SourceLine(shown.toString(), Integer.parseInt(row[3]));
            boolean own = Boolean.parseBoolean(row[1]);
            table.instructions.put(
                    Long.parseLong(row[0], 16),
                    new Line(
                            source,
                            own,
                            Boolean.parseBoolean(row[4]),
                            row[5],
                            row[2].startsWith(Hook.ATOMIC.name()),
                            row[6]));
            if (own) {
                table.ownFiles.put(source.file(), path);
            }
            if (own && Hook.valueOf(row[2]) != Hook.NONE) {
                table.ownHooks.put(Long.parseLong(row[0], 16), Hook.valueOf(row[2]));
            }
        }
        return table;
    }

    /** The author's own lines of which no access has run, or no atomic one. The test takes addresses of the file. */
    public Set<SourceLine> unreached(LongPredicate hasRun) {
        Set<SourceLine> lines = new HashSet<>();
        for (Set<Hook> kinds : List.of(Set.of(Hook.ATOMIC), Set.of(Hook.ATOMIC, Hook.OTHER))) {
            Map<SourceLine, Boolean> reached = new HashMap<>();
            ownHooks.forEach((address, hook) -> {
                if (kinds.contains(hook)) {
                    reached.merge(at(address).source(), hasRun.test(address), Boolean::logicalOr);
                }
            });
            reached.values().removeIf(Boolean::booleanValue);
            lines.addAll(reached.keySet());
        }
        return lines;
    }

    /** The author's own files, by the names that their lines carry. */
    public Map<String, Path> ownFiles() {
        return Map.copyOf(ownFiles);
    }

    /** Takes an address of the file. */
    public Line at(long address) {
        return instructions.getOrDefault(address, Line.UNKNOWN);
    }

    public boolean isEmpty() {
        return instructions.isEmpty();
    }
}
