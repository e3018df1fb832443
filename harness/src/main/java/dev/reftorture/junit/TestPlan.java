package dev.reftorture.junit;

import dev.reftorture.harness.check.Prose;
import dev.reftorture.harness.jvm.AdapterClass;
import dev.reftorture.harness.jvm.Family;
import dev.reftorture.harness.plan.Engine;
import dev.reftorture.harness.plan.Names;
import dev.reftorture.harness.plan.UsageException;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Failure;
import dev.reftorture.reports.results.Status;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.TestAbortedException;

/** Turns scenarios into tests, and their cells into what JUnit understands. */
final class TestPlan {
    private record Case(String name, ChildRun run, String scenario, List<Engine> engines) {
        /** The worst of its cells. */
        Cell result() throws InterruptedException {
            List<Cell> cells = new ArrayList<>();
            for (Engine engine : engines) {
                cells.add(run.cell(scenario, engine));
            }
            return cells.stream().min(Comparator.comparing(Cell::status)).orElseThrow();
        }
    }

    private final Settings settings;
    private final List<Case> cases = new ArrayList<>();

    TestPlan(AdapterClass adapter, Settings settings) {
        this.settings = settings;
        Map<Family, List<Engine>> families = settings.engines().stream()
                .map(engine -> Engine.valueOf(engine.name()))
                .collect(Collectors.groupingBy(Family::of, () -> new EnumMap<>(Family.class), Collectors.toList()));
        List<String> chosen = choose(families.keySet().stream()
                .flatMap(family -> family.scenariosOf(adapter).stream())
                .toList());
        families.forEach((family, engines) -> {
            List<String> scenarios = family.scenariosOf(adapter).stream()
                    .filter(chosen::contains)
                    .toList();
            ChildRun run = new ChildRun(adapter, settings, engines, scenarios);
            for (String scenario : scenarios) {
                if (family == Family.LINCHECK) {
                    // One of the two can be blind where the other is not.
                    engines.forEach(engine ->
                            cases.add(new Case(scenario + " (" + engine.id() + ")", run, scenario, List.of(engine))));
                } else {
                    cases.add(new Case(scenario, run, scenario, engines));
                }
            }
        });
    }

    Stream<DynamicTest> tests() {
        return cases.stream().map(each -> DynamicTest.dynamicTest(each.name, () -> conclude(each.result())));
    }

    private void conclude(Cell cell) throws InterruptedException {
        if (cell.status() == Status.PASSED && !cell.backedBy().isEmpty()) {
            return;
        }
        Failure failure = cell.failure();
        if (cell.status() == Status.DEFECT && failure != null) {
            AssertionFailedError error = new AssertionFailedError(failure.trace());
            // These frames would be the harness's and JUnit's. The text has the user's lines.
            error.setStackTrace(new StackTraceElement[0]);
            throw error;
        }
        String text = String.join("  ", "", cell.scenario(), cell.subject(), cell.engine()) + "\n"
                + String.valueOf(cell.reason()).lines().map(TestPlan::wrapped).collect(Collectors.joining())
                + (failure == null ? "" : "\n" + failure.trace());
        if (cell.status() != Status.UNSUPPORTED) {
            throw new InconclusiveException((cell.status().ran() ? "INCONCLUSIVE" : "NOT RUN") + text);
        } else if (settings.strict()) {
            throw new InconclusiveException("NOT RUN" + text);
        } else if (noneCanRun()) {
            throw new InconclusiveException("NOT RUN" + text + "No other test could run either.\n");
        }
        throw new TestAbortedException("NOT RUN" + text);
    }

    /** A build in which every test is skipped would be green. */
    private boolean noneCanRun() throws InterruptedException {
        for (Case other : cases) {
            if (other.result().status() != Status.UNSUPPORTED) {
                return false;
            }
        }
        return true;
    }

    private List<String> choose(List<String> all) {
        try {
            return Names.matching("scenario", settings.globs(), all, Function.identity());
        } catch (UsageException noMatch) {
            throw new IllegalArgumentException(String.valueOf(noMatch.getMessage())
                    .replaceFirst(" `reftorture list`.*", " Each test is named after one."));
        }
    }

    private static String wrapped(String line) {
        return line.startsWith(" ") ? line + "\n" : Prose.paragraph(line);
    }
}
