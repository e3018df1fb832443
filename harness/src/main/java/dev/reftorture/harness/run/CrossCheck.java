package dev.reftorture.harness.run;

import dev.reftorture.harness.engine.StressTally;
import dev.reftorture.harness.host.ThisHost;
import dev.reftorture.harness.plan.Engine;
import dev.reftorture.harness.plan.Planned;
import dev.reftorture.harness.plan.PlannedCell;
import dev.reftorture.harness.plan.SubjectName;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Failure;
import dev.reftorture.reports.results.Outcome;
import dev.reftorture.reports.results.Verdict;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * Holds what the hardware did against what its model allows. An outcome outside the model means that the model, the
 * compiler or the binding is wrong, however harmless the scenario finds it.
 */
record CrossCheck(String arch, Map<Planned, Cell> results) {
    /** A design's cell pools many scenarios, whose outcomes name threads that stress cannot tell apart. */
    Cell judge(Planned planned, Cell cell) {
        return planned instanceof PlannedCell runtime ? compare(runtime, cell) : cell;
    }

    private Cell compare(PlannedCell planned, Cell cell) {
        if (planned.engine() != Engine.JCSTRESS || planned.control() != null || cell.verdict() != Verdict.PASS) {
            return cell;
        }
        List<Engine> models = modelsOf(planned.subject());
        // A program with a race has no meaning that a model could bound.
        if (!isSettled(planned, Engine.RC11) || !models.stream().allMatch(model -> isSettled(planned, model))) {
            return cell;
        }
        List<String> allowed = models.stream()
                .flatMap(model -> Objects.requireNonNull(results.get(under(model, planned))).outcomes().stream())
                .map(Outcome::id)
                .toList();
        return cell.outcomes().stream()
                .filter(seen -> !allowed.contains(seen.id()))
                .findFirst()
                .map(seen -> cell.toBuilder()
                        .verdict(Verdict.FAIL)
                        .reason("Stress saw " + seen.id() + ", which is forbidden under "
                                + models.stream().map(Engine::id).collect(Collectors.joining(" and ")) + ".")
                        .failure(Failure.of(StressTally.table(cell.outcomes())))
                        .build())
                .orElse(cell);
    }

    /** The JIT may reorder the twin's relaxed accesses. On ARM so may the core, by load buffering, which rc11 lacks. */
    private List<Engine> modelsOf(SubjectName subject) {
        boolean x86 = arch.equals(ThisHost.X86_64);
        if (subject.explored() == SubjectName.JAVA) {
            return x86 ? List.of(Engine.RC11) : List.of(Engine.RC11, Engine.ARMV8);
        }
        return List.of(x86 ? Engine.TSO : Engine.ARMV8);
    }

    private boolean isSettled(PlannedCell planned, Engine model) {
        Cell modelled = results.get(under(model, planned));
        return modelled != null && modelled.verdict() == Verdict.PASS && modelled.exhaustive();
    }

    private static PlannedCell under(Engine model, PlannedCell planned) {
        return new PlannedCell(planned.scenario(), planned.subject().explored(), null, model);
    }
}
