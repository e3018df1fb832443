package dev.reftorture.harness.check;

import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Verdict;
import dev.reftorture.harness.check.orders.Atomic;
import dev.reftorture.harness.check.orders.Suite;
import dev.reftorture.harness.probe.ProbedCode;
import dev.reftorture.scenarios.contract.ContractScenario;
import dev.reftorture.scenarios.contract.ScenarioRun;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** What a pass says nothing about. */
final class Coverage {
    private Coverage() {}

    static List<String> gaps(
            ProbedCode code, List<ContractScenario> scenarios, Suite suite, Map<String, Exploration> found) {
        List<String> gaps = new ArrayList<>();
        if (found.values().stream().allMatch(exploration -> exploration.verdict() == Verdict.PASS)) {
            neverUnique(scenarios, found).ifPresent(gaps::add);
            unreached(code, suite).ifPresent(gaps::add);
        }
        if (!code.strayFunctions().isEmpty()) {
            gaps.add("reftorture.h has no " + Prose.some(code.strayFunctions()) + ", so no scenario calls that.");
        }
        return gaps;
    }

    static Optional<String> unreached(ProbedCode code, Suite suite) {
        List<SourceLine> reached =
                suite.atomicsOf(suite.scenarios()).stream().map(Atomic::line).toList();
        List<String> places = code.library().atomicLines().stream()
                .filter(line -> line.line() > 0 && !reached.contains(line))
                .sorted(Comparator.comparing(SourceLine::file).thenComparingInt(SourceLine::line))
                .map(SourceLine::place)
                .toList();
        return places.isEmpty()
                ? Optional.empty()
                : Optional.of("No scenario reaches the atomics at " + Prose.some(places) + ".");
    }

    private static Optional<String> neverUnique(List<ContractScenario> scenarios, Map<String, Exploration> found) {
        List<String> never = scenarios.stream()
                .filter(ContractScenario::canBeUnique)
                .map(ContractScenario::id)
                .filter(id -> Objects.requireNonNull(found.get(id)).outcomes().keySet().stream()
                        .noneMatch(outcome -> ScenarioRun.wasUnique(outcome.text())))
                .toList();
        return never.isEmpty()
                ? Optional.empty()
                : Optional.of("torture_is_unique was never true in " + Prose.some(never)
                        + ". That is allowed, but nothing was mutated there.");
    }
}
