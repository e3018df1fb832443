package dev.reftorture.harness.check;

import dev.reftorture.explorer.Model;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Failure;
import dev.reftorture.explorer.result.Limit;
import dev.reftorture.explorer.result.Verdict;
import dev.reftorture.explorer.search.Options;
import dev.reftorture.harness.aarch64.ArmCode;
import dev.reftorture.harness.check.orders.Suite;
import dev.reftorture.harness.probe.ProbedCode;
import dev.reftorture.scenarios.contract.ContractScenario;
import dev.reftorture.scenarios.contract.Operation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The scenarios on the code's AArch64 builds. Each is explored once, for its cell and for any sentence on ARM. */
final class ArmSuite {
    private static final String MACHINE_CODE_ALONE =
            "rc11 does not show this in the host's build. Look at what only AArch64 compiles.";

    private final ProbedCode onHost;
    private final Supplier<ArmCode> compiler;
    private final Searches searches;
    private final List<ContractScenario> scenarios;
    private final Map<String, Exploration> explored = new HashMap<>();
    private @Nullable ArmCode code;

    ArmSuite(ProbedCode onHost, Supplier<ArmCode> compiler, Searches searches) {
        this.onHost = onHost;
        this.compiler = compiler;
        this.searches = searches;
        scenarios = onHost.scenarios();
    }

    ArmCode code() {
        if (code == null) {
            code = compiler.get().offering(onHost.offered());
        }
        return code;
    }

    boolean runs() {
        return code().obstacle().isEmpty();
    }

    Exploration explore(String id) {
        return explored.computeIfAbsent(id, _ -> explore(id, searches.start(id, Model.ARMV8)));
    }

    /** Whether the scenario gets its answer in this time. {@link #explore(String)} then has it at once. */
    boolean settlesWithin(String id, Duration time) {
        if (!explored.containsKey(id) && time.isPositive()) {
            Exploration found = explore(id, searches.start(id, Model.ARMV8).withTimeLimit(time));
            if (found.verdict() == Verdict.FAIL
                    || found.limits().stream().noneMatch(limit -> limit.kind() == Limit.Kind.TIME)) {
                explored.put(id, found);
            }
        }
        return explored.containsKey(id);
    }

    private Exploration explore(String id, Options options) {
        ContractScenario scenario = scenarios.stream()
                .filter(known -> known.id().equals(id))
                .findFirst()
                .orElseThrow();
        return code().forms(build -> build.program(scenario)).explore(Model.ARMV8, options);
    }

    /** Counts as caught only if it is caught in every build. */
    Exploration exploreControl(ContractScenario scenario) {
        List<Exploration> found =
                code().forms(build -> build.programWithUncountedRetain(scenario)).separately().stream()
                        .map(form -> form.explore(Model.ARMV8, searches.start(scenario.id(), Model.ARMV8)))
                        .toList();
        return found.stream()
                .filter(exploration -> exploration.verdict() != Verdict.FAIL)
                .findFirst()
                .orElse(found.getFirst());
    }

    /**
     * Picks a failing scenario for each cause, with its advice. The source under rc11 tells the causes apart and finds
     * their fixes. What fails in machine code alone goes by its kind of defect.
     */
    Map<String, List<String>> explain(
            Map<String, Failure> failures, Suite source, Function<String, Set<Operation>> exercised) {
        Map<String, List<String>> advice = new LinkedHashMap<>();
        Map<String, Failure> inSource = new LinkedHashMap<>();
        Set<Class<?>> kinds = new HashSet<>();
        failures.forEach((scenario, failure) -> {
            Exploration rc11 = source.explore(scenario, Map.of());
            if (rc11.verdict() == Verdict.FAIL) {
                inSource.put(scenario, rc11.failures().getFirst());
            } else if (kinds.add(failure.defect().getClass())) {
                advice.put(scenario, List.of(MACHINE_CODE_ALONE));
            }
        });
        if (!inSource.isEmpty()) {
            Diagnosis diagnosis = new Diagnosis(source, inSource, exercised);
            diagnosis
                    .causes()
                    .forEach(cause -> advice.computeIfAbsent(cause.scenario(), _ -> new ArrayList<>())
                            .addAll(diagnosis.advice(cause, this)));
        }
        return advice;
    }

    /** Fails if any of the scenarios does. */
    Verdict verdictOf(List<String> ids) {
        Verdict verdict = Verdict.PASS;
        for (int index = 0; index < ids.size() && verdict != Verdict.FAIL; index++) {
            Verdict next = explore(ids.get(index)).verdict();
            verdict = next == Verdict.PASS ? verdict : next;
        }
        return verdict;
    }
}
