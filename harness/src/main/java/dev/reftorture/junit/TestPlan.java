package dev.reftorture.junit;

import dev.reftorture.harness.adapter.JavaAdapter;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.print.FailurePrinter;
import dev.reftorture.harness.text.Names;
import dev.reftorture.harness.text.Prose;
import dev.reftorture.harness.text.UsageException;
import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Scenario;
import dev.reftorture.reports.results.Status;
import dev.reftorture.subjects.jvm.AdapterClass;
import java.io.IOException;
import java.util.ArrayList;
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
    private record Case(String name, AdapterRun run, String scenario, List<Engine> engines) {
        Cell result() throws InterruptedException, IOException {
            return run.worst(scenario, engines);
        }
    }

    private final Settings settings;
    private final List<Case> cases = new ArrayList<>();

    TestPlan(AdapterClass adapter, Settings settings) {
        this.settings = settings;
        Map<Engine.Kind, List<Engine>> kinds = settings.engines().stream()
                .map(TestPlan::internal)
                .collect(Collectors.groupingBy(
                        Engine::kind, () -> new EnumMap<>(Engine.Kind.class), Collectors.toList()));
        List<String> chosen = choose(kinds.keySet().stream()
                .flatMap(kind -> JavaAdapter.scenariosOf(adapter, kind).stream())
                .map(Scenario::id)
                .toList());
        kinds.forEach((kind, engines) -> {
            List<Scenario> scenarios = JavaAdapter.scenariosOf(adapter, kind).stream()
                    .filter(scenario -> chosen.contains(scenario.id()))
                    .toList();
            AdapterRun run = new AdapterRun(adapter, settings, engines, scenarios);
            for (String scenario : scenarios.stream().map(Scenario::id).toList()) {
                if (kind == Engine.Kind.LINCHECK) {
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

    private void conclude(Cell cell) throws InterruptedException, IOException {
        String text = FailurePrinter.answer(cell);
        switch (cell.status()) {
            case PASSED -> {
                // A caught control says little about a rarer race, so a pass says how far it looked.
                if (cell.basis() != Basis.MODELLED) {
                    System.out.println(text.strip() + "  " + Prose.count(cell.samples(), "sample"));
                }
            }
            case DEFECT -> {
                AssertionFailedError error = new AssertionFailedError(text);
                // These frames would be the harness's and JUnit's. The text has the user's lines.
                error.setStackTrace(new StackTraceElement[0]);
                throw error;
            }
            case UNSUPPORTED -> {
                if (settings.strict()) {
                    throw new InconclusiveException(text);
                }
                throw noneCanRun()
                        ? new InconclusiveException(text + "No other test could run either.\n")
                        : new TestAbortedException(text);
            }
            case INCONCLUSIVE, UNFINISHED, ESCAPED, NOT_OBSERVED, CAUGHT -> throw new InconclusiveException(text);
        }
    }

    /** A build in which every test is skipped would be green. */
    private boolean noneCanRun() throws InterruptedException, IOException {
        for (Case other : cases) {
            if (other.result().status() != Status.UNSUPPORTED) {
                return false;
            }
        }
        return true;
    }

    private List<String> choose(List<String> all) {
        try {
            return Names.matching(
                    "scenario", settings.globs(), all, Function.identity(), "Each test is named after one.");
        } catch (UsageException noMatch) {
            throw new IllegalArgumentException(noMatch.getMessage(), noMatch);
        }
    }

    private static Engine internal(dev.reftorture.junit.Engine engine) {
        return switch (engine) {
            case SC -> Engine.SC;
            case TSO -> Engine.TSO;
            case RC11 -> Engine.RC11;
            case ARMV8 -> Engine.ARMV8;
            case JCSTRESS -> Engine.JCSTRESS;
            case LINCHECK_MODEL -> Engine.LINCHECK_MODEL;
            case LINCHECK_STRESS -> Engine.LINCHECK_STRESS;
        };
    }
}
