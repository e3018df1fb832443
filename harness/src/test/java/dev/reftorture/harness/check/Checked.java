package dev.reftorture.harness.check;

import dev.reftorture.harness.host.ThisHost;
import dev.reftorture.harness.plan.Engine;
import dev.reftorture.harness.probe.AdapterSources;
import dev.reftorture.probe.compile.Toolchain;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Verdict;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** What the explorer's side of a check says, run in this JVM, which is far quicker than a child for each. */
final class Checked {
    static final Toolchain GCC = new Toolchain("gcc", "g++");
    static final Toolchain CLANG = new Toolchain("clang", "clang++");

    final List<String> causes = new ArrayList<>();
    final List<String> notes = new ArrayList<>();
    final Map<String, Cell> cells = new LinkedHashMap<>();

    Checked(AdapterSources sources, Toolchain toolchain, Engine engine, Path out) {
        this(sources, toolchain, engine, out, Duration.ofMinutes(5));
    }

    Checked(AdapterSources sources, Toolchain toolchain, Engine engine, Path out, Duration budget) {
        Request request =
                new Request(sources, List.of(engine), ThisHost.describe(), out.toString(), false, budget, false);
        new ExplorerCheck(request, toolchain, progress -> {
                    switch (progress) {
                        case Progress.Judged(Cell cell) when cell.variant() == null -> cells.put(cell.scenario(), cell);
                        case Progress.Explained(String text) -> causes.add(text);
                        case Progress.Noted(String note) -> notes.add(note);
                        default -> {}
                    }
                })
                .run(Set.of());
    }

    /** A file of the test's resources or of the repository, and then compiler flags, separated by spaces. */
    static AdapterSources sources(String line) {
        List<String> words = List.of(line.split(" ", -1));
        return new AdapterSources(List.of(file(words.getFirst()).toString()), words.subList(1, words.size()));
    }

    static Path file(String name) {
        try {
            return name.startsWith("../")
                    ? Path.of(name).toAbsolutePath()
                    : Path.of(Checked.class.getResource(name).toURI());
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException(e);
        }
    }

    Set<Verdict> verdicts() {
        return cells.values().stream().map(Cell::verdict).collect(Collectors.toSet());
    }
}
