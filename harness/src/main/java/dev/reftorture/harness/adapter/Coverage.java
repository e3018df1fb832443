package dev.reftorture.harness.adapter;

import static java.util.Objects.requireNonNull;

import dev.reftorture.explorer.program.AtomicSite;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Verdict;
import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.text.Prose;
import dev.reftorture.scenarios.contract.ContractScenario;
import dev.reftorture.scenarios.contract.ScenarioRun;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a pass says nothing about. */
final class Coverage {
    private Coverage() {}

    /** Takes the lines that have an atomic, and each scenario's search. Code that does not pass has no gaps to tell. */
    static List<String> gaps(
            Set<SourceLine> atomics, List<ContractScenario> scenarios, Map<String, Exploration> found) {
        if (found.values().stream().anyMatch(exploration -> exploration.verdict() != Verdict.PASS)) {
            return List.of();
        }
        return Stream.concat(neverUnique(scenarios, found).stream(), unreached(atomics, found).stream())
                .toList();
    }

    private static Optional<String> unreached(Set<SourceLine> atomics, Map<String, Exploration> found) {
        Set<SourceLine> reached = found.values().stream()
                .flatMap(exploration -> exploration.sites().stream())
                .map(AtomicSite::site)
                .map(Site::source)
                .collect(Collectors.toSet());
        List<String> places = atomics.stream()
                .filter(line -> line.line() > 0 && !reached.contains(line))
                .sorted(Comparator.comparing(SourceLine::file).thenComparingInt(SourceLine::line))
                .map(SourceLine::place)
                .toList();
        return places.isEmpty()
                ? Optional.empty()
                : Optional.of((found.containsKey(CellId.PROGRAM) ? "No execution" : "No scenario")
                        + " reaches the atomics at " + Prose.some(places) + ".");
    }

    private static Optional<String> neverUnique(List<ContractScenario> scenarios, Map<String, Exploration> found) {
        List<String> never = scenarios.stream()
                .filter(ContractScenario::canBeUnique)
                .map(ContractScenario::id)
                .filter(id -> requireNonNull(found.get(id)).outcomes().keySet().stream()
                        .noneMatch(outcome -> ScenarioRun.wasUnique(outcome.text())))
                .toList();
        return never.isEmpty()
                ? Optional.empty()
                : Optional.of("torture_is_unique was never true in " + Prose.some(never)
                        + ". That is allowed, but nothing was mutated there.");
    }
}
