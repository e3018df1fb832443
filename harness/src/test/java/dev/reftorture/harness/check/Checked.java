package dev.reftorture.harness.check;

import static java.util.Objects.requireNonNullElse;

import dev.reftorture.explorer.result.Failure;
import dev.reftorture.harness.Plans;
import dev.reftorture.harness.adapter.CheckPlan;
import dev.reftorture.harness.adapter.CheckedCode;
import dev.reftorture.harness.adapter.NativeCode;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.plan.Plan;
import dev.reftorture.harness.print.CheckSummary;
import dev.reftorture.harness.runner.explorer.ExploredSubject;
import dev.reftorture.harness.supervisor.Bug;
import dev.reftorture.harness.supervisor.Supervisor;
import dev.reftorture.harness.supervisor.WitnessFolder;
import dev.reftorture.probe.compile.Toolchain;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Verdict;
import dev.reftorture.subjects.nativecode.AdapterSources;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a check says under one model, run in this JVM. */
final class Checked {
    static final Toolchain GCC = new Toolchain("gcc", "g++");
    static final Toolchain CLANG = new Toolchain("clang", "clang++");

    final List<String> causes;
    final List<String> notes;
    final String summary;
    final Map<String, Cell> cells = new LinkedHashMap<>();
    final Map<String, Cell> controls = new LinkedHashMap<>();

    Checked(AdapterSources sources, Toolchain toolchain, Engine engine, Path out) {
        this(sources, toolchain, engine, out, Duration.ofMinutes(5));
    }

    Checked(AdapterSources sources, Toolchain toolchain, Engine engine, Path out, Duration budget) {
        Plan plan = new CheckPlan(Plans.INVOCATION, NativeCode.compile(sources, toolchain))
                .check(List.of(engine), budget, List.of());
        Supervisor supervisor = Plans.runHere(plan, new WitnessFolder(out, List.of()).oneForEachBug());
        causes = supervisor.collected().bugs().stream().map(Bug::text).toList();
        notes = supervisor.collected().notes();
        summary = new CheckSummary(sources.label(), supervisor.results(), notes)
                .text()
                .replace('\n', ' ')
                .replaceAll(" +", " ");
        for (Cell cell : supervisor.results().cells()) {
            (cell.variant() == null ? cells : controls).put(requireNonNullElse(cell.variant(), cell.scenario()), cell);
        }
    }

    /** Each scenario's failure, explored only when it is asked for. It spares the search for causes and fixes. */
    static Stream<String> failures(AdapterSources sources, Toolchain toolchain, Engine engine) {
        CheckedCode code = NativeCode.compile(sources, toolchain);
        ExploredSubject subject = (ExploredSubject) code.subjectUnder(engine);
        return code.cellsUnder(engine).stream()
                .filter(cell -> !cell.isControl())
                .flatMap(cell -> subject.targets(cell.id()).stream())
                .map(target -> target.forms().apply(engine.model()).explore(engine.model(), subject.options()))
                .flatMap(found -> found.failures().stream())
                .map(Failure::sentence);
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
