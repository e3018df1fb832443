package dev.reftorture.harness.runner.explorer;

import static java.util.Objects.requireNonNull;

import dev.reftorture.explorer.orders.Suite;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.result.Defect;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Failure;
import dev.reftorture.explorer.result.Verdict;
import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.finding.Advice;
import dev.reftorture.harness.finding.Cause;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.runner.Session;
import dev.reftorture.scenarios.contract.Operation;
import java.time.Duration;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Follows each model's cells of an adapter: sorts the failures by bug, finds the fixes, and notes what was not reached.
 */
final class Review {
    private static final String MACHINE_CODE_ALONE =
            "rc11 does not show this in the host's build. Look at what only AArch64 compiles.";

    /** Where nobody asked for armv8, a failure is not kept waiting for it. */
    private static final Duration FOR_THE_LINE_ON_ARM = Duration.ofSeconds(15);

    private final AdapterSubject subject;
    private final Search search;
    private final Session session;

    /** What to add to a failure of each scenario, under this model or a later one. */
    private final Map<String, UnaryOperator<Cause>> explained = new HashMap<>();

    private final Set<String> noted = new HashSet<>();
    private boolean coverageNoted;

    Review(AdapterSubject subject, Search search, Session session) {
        this.subject = subject;
        this.search = search;
        this.session = session;
    }

    /** The failure of a scenario that is code of its own, with its fix. */
    static Finding ofOneScenario(CellId cell, Search search) {
        Search.Explored explored = search.of(cell);
        Model model = cell.engine().model();
        Suite alone = search.suite(
                Map.of(
                        cell.scenario(),
                        explored.target()
                                .forms()
                                .apply(model)
                                .all()
                                .getFirst()
                                .program()
                                .get()),
                model);
        Diagnosis diagnosis = new Diagnosis(
                alone,
                Map.of(cell.scenario(), explored.exploration().failures().getFirst()),
                _ -> EnumSet.noneOf(Operation.class),
                true);
        List<Advice> advice = diagnosis.groups().stream()
                .map(group -> diagnosis.advice(
                        group,
                        model == Model.ARMV8
                                ? Advice.OnArm.FAILS
                                : Advice.OnArm.of(diagnosis.verdictUnder(Model.ARMV8, group))))
                .toList();
        return explored.finding().mapCause(cause -> cause.advised(advice));
    }

    void conclude(Engine engine, List<CellId> cells) {
        subject.requireWhole();
        // Machine code has no orders to replace or to list, so the source under rc11 stands in for it.
        boolean machineCode = engine == Engine.ARMV8 && subject.hasMachineCode();
        Suite source = search.suite(subject, machineCode ? Model.RC11 : engine.model());
        Function<CellId, Exploration> inSource = cell -> machineCode
                ? source.explore(cell.scenario(), Map.of())
                : search.of(cell).exploration();
        Map<String, CellId> failing = new LinkedHashMap<>();
        Map<String, Failure> fresh = new LinkedHashMap<>();
        for (CellId cell : cells) {
            List<Failure> failures = search.of(cell).exploration().failures();
            if (failures.isEmpty()) {
                continue;
            }
            Optional<String> doubt = machineCode
                            && source.scenarios().contains(cell.scenario())
                            && inSource.apply(cell).failures().isEmpty()
                    ? subject.doubtOfMachineCode()
                    : Optional.empty();
            if (doubt.isPresent()) {
                session.found(cell, new Finding.Unseen(search.of(cell).finding().tally(), doubt.get()));
                continue;
            }
            failing.put(cell.scenario(), cell);
            if (!explained.containsKey(cell.scenario()) && source.scenarios().contains(cell.scenario())) {
                String kind = "machine code "
                        + failures.getFirst().defect().getClass().getName();
                inSource.apply(cell).failures().stream()
                        .findFirst()
                        .ifPresentOrElse(
                                failure -> fresh.put(cell.scenario(), failure),
                                () -> explained.put(
                                        cell.scenario(),
                                        cause -> cause.asBug(kind).inContext(MACHINE_CODE_ALONE)));
            }
        }
        Set<String> shown = fresh.isEmpty() ? Set.of() : showEachBug(source, fresh, failing, machineCode);
        failing.forEach((scenario, cell) -> {
            if (!shown.contains(scenario)) {
                session.found(
                        cell, search.of(cell).finding().mapCause(explained.getOrDefault(scenario, cause -> cause)));
            }
        });
        subject.caveats().stream().filter(noted::add).forEach(session::note);
        if (!coverageNoted && cells.size() == subject.programs().size()) {
            coverageNoted = true;
            subject.gaps(cells.stream().collect(Collectors.toMap(CellId::scenario, inSource)))
                    .forEach(session::note);
        }
    }

    /** Reports the simplest failure of each bug, and returns their scenarios. */
    private Set<String> showEachBug(
            Suite source, Map<String, Failure> fresh, Map<String, CellId> failing, boolean machineCode) {
        CellId any = failing.values().iterator().next();
        Diagnosis diagnosis = new Diagnosis(
                source, fresh, subject::exercisedBy, session.lostScenarios().isEmpty());
        Map<Diagnosis.Group, Advice> advice = new LinkedHashMap<>();
        for (Diagnosis.Group group : diagnosis.groups()) {
            advice.put(group, diagnosis.advice(group, onArm(diagnosis, group, any)));
            CellId cell = requireNonNull(failing.get(group.scenario()));
            Search.Explored explored = search.of(cell);
            Finding finding = machineCode ? explored.finding() : explored.showing(group.failure());
            session.found(
                    cell,
                    finding.mapCause(
                            cause -> cause.asBug(group.key()).advised(List.of(requireNonNull(advice.get(group))))));
        }
        for (String scenario : fresh.keySet()) {
            List<Diagnosis.Group> own = advice.keySet().stream()
                    .filter(group -> group.scenarios().contains(scenario))
                    .toList();
            String bug = (own.isEmpty() ? diagnosis.groups() : own).getFirst().key();
            explained.put(
                    scenario,
                    cause -> cause.asBug(bug)
                            .advised(own.stream().map(advice::get).toList()));
        }
        return advice.keySet().stream().map(Diagnosis.Group::scenario).collect(Collectors.toSet());
    }

    private Advice.OnArm onArm(Diagnosis diagnosis, Diagnosis.Group group, CellId failing) {
        String label = failing.subject();
        if (!subject.hasMachineCode()) {
            return failing.engine() == Engine.ARMV8
                    ? Advice.OnArm.FAILS
                    : Advice.OnArm.of(diagnosis.verdictUnder(Model.ARMV8, group));
        } else if (subject.obstacleTo(Engine.ARMV8).isPresent()) {
            return Advice.OnArm.NOT_RUN;
        }
        boolean planned = session.cells().stream().anyMatch(cell -> cell.id().engine() == Engine.ARMV8);
        Search onArm = planned ? search : search.hurried(FOR_THE_LINE_ON_ARM);
        Exploration found = Diagnosis.worstOf(
                group.scenarios(),
                scenario -> onArm.of(new CellId(scenario, label, null, Engine.ARMV8))
                        .exploration());
        Defect defect = group.failure().defect();
        if (found.verdict() == Verdict.PASS
                && (defect instanceof Defect.UninitialisedRead || defect instanceof Defect.UseAfterReturn)) {
            return Advice.OnArm.CANNOT_TELL;
        }
        // Where there are other bugs, the source must agree that this one shows.
        boolean inDoubt = found.verdict() == Verdict.FAIL
                && diagnosis.hasOtherFixesThan(group)
                && diagnosis.verdictUnder(Model.ARMV8, group) != Verdict.FAIL;
        return inDoubt ? Advice.OnArm.FAILS_AT_ALL : Advice.OnArm.of(found);
    }
}
