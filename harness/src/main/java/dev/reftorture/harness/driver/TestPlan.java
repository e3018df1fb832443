package dev.reftorture.harness.driver;

import dev.reftorture.harness.adapter.JavaAdapter;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.text.Names;
import dev.reftorture.protocol.Answer;
import dev.reftorture.protocol.Settings;
import dev.reftorture.reports.results.Scenario;
import dev.reftorture.subjects.jvm.AdapterClass;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns an adapter's scenarios into tests. The same settings give the same plan in each driver. */
record TestPlan(AdapterClass adapter, List<Group> groups) {
    /**
     * The tests under engines of one kind, which run together.
     *
     * @param optional whether it is jmm and was not asked for. Its tests are then skipped if it has no answer
     */
    record Group(List<Engine> engines, List<Scenario> scenarios, List<PlannedTest> tests, boolean optional) {}

    /** Throws an {@link IllegalArgumentException} or a {@code UsageException} that says what the user must change. */
    static TestPlan of(Settings settings) {
        AdapterClass adapter = load(settings.adapter());
        // Each constant of the public enum has the name of the engine that it stands for.
        List<Engine> named = settings.engines().stream().map(Engine::valueOf).toList();
        for (Engine engine : named) {
            JavaAdapter.refusal(adapter, engine).ifPresent(why -> {
                throw new IllegalArgumentException(engine.name() + why);
            });
        }
        Map<Engine.Kind, List<Engine>> kinds = (named.isEmpty() ? JavaAdapter.defaultEngines(adapter) : named)
                .stream()
                        .collect(Collectors.groupingBy(
                                Engine::kind, () -> new EnumMap<>(Engine.Kind.class), Collectors.toList()));
        List<String> all = kinds.keySet().stream()
                .flatMap(kind -> JavaAdapter.scenariosOf(adapter, kind).stream())
                .map(Scenario::id)
                .toList();
        List<String> chosen =
                Names.matching("scenario", settings.globs(), all, Function.identity(), "Each test is named after one.");
        return new TestPlan(
                adapter,
                kinds.values().stream()
                        .map(engines ->
                                group(adapter, engines, chosen, named.isEmpty() && engines.contains(Engine.JMM)))
                        .toList());
    }

    Answer.Listing listing() {
        return new Answer.Listing(groups.stream()
                .map(group -> group.tests.stream().map(PlannedTest::name).toList())
                .toList());
    }

    private static Group group(AdapterClass adapter, List<Engine> engines, List<String> chosen, boolean optional) {
        List<Scenario> scenarios = JavaAdapter.scenariosOf(
                        adapter, engines.getFirst().kind())
                .stream()
                .filter(scenario -> chosen.contains(scenario.id()))
                .toList();
        return new Group(
                engines,
                scenarios,
                scenarios.stream()
                        .flatMap(scenario -> tests(adapter, scenario.id(), engines))
                        .toList(),
                optional);
    }

    private static Stream<PlannedTest> tests(AdapterClass adapter, String scenario, List<Engine> engines) {
        // One of Lincheck's two can be blind where the other is not. An object adapter's plain names are jcstress's.
        return !adapter.isOnMemory() && engines.getFirst() != Engine.JCSTRESS
                ? engines.stream()
                        .map(engine -> new PlannedTest(scenario + " (" + engine.id() + ")", scenario, List.of(engine)))
                : Stream.of(new PlannedTest(scenario, scenario, engines));
    }

    private static AdapterClass load(String name) {
        try {
            AdapterClass adapter = new AdapterClass(Class.forName(name, false, TestPlan.class.getClassLoader()));
            JavaAdapter.validate(adapter);
            return adapter;
        } catch (ClassNotFoundException | LinkageError e) {
            throw new IllegalArgumentException(
                    "JDK " + Runtime.version().feature() + " cannot load " + name + " from the tests' class path: " + e,
                    e);
        }
    }
}
