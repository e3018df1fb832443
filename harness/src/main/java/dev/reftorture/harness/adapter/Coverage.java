package dev.reftorture.harness.adapter;

import static java.util.Objects.requireNonNull;

import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.harness.text.Prose;
import dev.reftorture.scenarios.contract.ContractScenario;
import dev.reftorture.scenarios.contract.ScenarioRun;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What a pass says nothing about. */
final class Coverage {
    private static final int MOST_RANGES = 60;

    private Coverage() {}

    static List<String> gaps(Set<SourceLine> unreached, AdapterScenarios scenarios, Map<String, Exploration> found) {
        return Stream.of(
                        neverUnique(scenarios.fixed(), found).stream(),
                        unreached("scenario", unreached).stream(),
                        scenarios.remarks().stream())
                .flatMap(sentences -> sentences)
                .toList();
    }

    /** Lines that follow each other are one range. */
    static Optional<String> unreached(String run, Set<SourceLine> lines) {
        List<String> ranges = new ArrayList<>();
        String file = "";
        for (SourceLine first : lines.stream()
                .filter(line -> line.line() > 0)
                .sorted(Comparator.comparing(SourceLine::file).thenComparingInt(SourceLine::line))
                .toList()) {
            if (!lines.contains(new SourceLine(first.file(), first.line() - 1))) {
                int last = first.line();
                while (lines.contains(new SourceLine(first.file(), last + 1))) {
                    last++;
                }
                ranges.add((first.file().equals(file) ? "" : first.file() + ":")
                        + first.line()
                        + (last == first.line() ? "" : "-" + last));
                file = first.file();
            }
        }
        return Optional.of("No " + run + " reaches the shared accesses at " + Prose.some(ranges, MOST_RANGES) + ".")
                .filter(_ -> !ranges.isEmpty());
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
                : Optional.of("The test of uniqueness was never true in " + Prose.some(never)
                        + ". That is allowed, but nothing was mutated there.");
    }
}
