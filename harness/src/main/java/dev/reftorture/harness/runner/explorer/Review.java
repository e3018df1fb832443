package dev.reftorture.harness.runner.explorer;

import static java.util.Objects.requireNonNull;

import dev.reftorture.explorer.orders.Suite;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.result.Defect;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Failure;
import dev.reftorture.explorer.result.Schedule;
import dev.reftorture.explorer.result.Verdict;
import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.finding.Advice;
import dev.reftorture.harness.finding.Cause;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.runner.Session;
import dev.reftorture.scenarios.contract.Operation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Follows each model's cells of an adapter: sorts the failures by bug, finds the fixes, and notes what was not reached. */
final class Review {
    private static final String MACHINE_CODE_ALONE =
            "rc11 does not show this in the host's build. Look at what only AArch64 compiles.";

    /** Where nobody asked for armv8, a failure is not kept waiting for it. */
    private static final Duration FOR_THE_LINE_ON_ARM = Duration.ofSeconds(15);

    /** One scenario that fails, and the planned cell that is it or pools it. */
    private record Failing(CellId alone, CellId planned) {}

    private final AdapterSubject subject;
    private final Search search;
    private final Session session;

    /** What to add to a failure of each scenario, under this model or a later one. */
    private final Map<String, UnaryOperator<Cause>> explained = new HashMap<>();

    private final Set<CellId> reported = new HashSet<>();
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
        Supplier<Suite> source = () -> search.suite(subject, machineCode ? Model.RC11 : engine.model());
        Map<String, Failing> failing = new LinkedHashMap<>();
        cells.stream().flatMap(this::failuresOf).forEach(failure -> failing.put(failure.alone.scenario(), failure));
        if (!failing.isEmpty()) {
            explain(source.get(), failing, machineCode);
        }
        subject.caveats().stream().filter(noted::add).forEach(session::note);
        boolean passes = cells.stream().allMatch(cell -> search.of(cell).finding() instanceof Finding.Passed);
        if (!coverageNoted && passes && cells.size() == subject.cellsOfAModel()) {
            coverageNoted = true;
            Map<String, Exploration> found = new HashMap<>();
            if (machineCode) {
                Suite suite = source.get();
                suite.scenarios().forEach(scenario -> found.put(scenario, suite.explore(scenario, Map.of())));
            } else {
                cells.forEach(cell -> found.put(cell.scenario(), search.of(cell).exploration()));
            }
            if (found.values().stream().allMatch(exploration -> exploration.verdict() == Verdict.PASS)) {
                subject.gaps(found).forEach(session::note);
            }
        }
    }

    /** A pool's search ends at its first failure, and a later one may be the one that shows on a processor. */
    private Stream<Failing> failuresOf(CellId cell) {
        Search.Explored explored = search.of(cell);
        if (explored.exploration().failures().isEmpty()) {
            return Stream.of();
        }
        return subject.targets(cell).stream()
                .map(Target::scenario)
                .dropWhile(scenario -> !scenario.equals(explored.target().scenario()))
                .map(scenario -> new Failing(new CellId(scenario, cell.subject(), null, cell.engine()), cell))
                .filter(failure ->
                        !search.of(failure.alone).exploration().failures().isEmpty());
    }

    private void explain(Suite source, Map<String, Failing> failing, boolean machineCode) {
        Map<String, Failure> fresh = new LinkedHashMap<>();
        List<Failing> doubted = new ArrayList<>();
        failing.forEach((scenario, failure) -> {
            if (!source.scenarios().contains(scenario)) {
                return;
            }
            List<Failure> own = search.of(failure.alone).exploration().failures();
            List<Failure> inSource =
                    machineCode ? source.explore(scenario, Map.of()).failures() : own;
            if (inSource.isEmpty() && subject.doubtOfMachineCode().isPresent()) {
                doubted.add(failure);
            } else if (inSource.isEmpty()) {
                String kind =
                        "machine code " + own.getFirst().defect().getClass().getName();
                explained.putIfAbsent(scenario, cause -> cause.asBug(kind).inContext(MACHINE_CODE_ALONE));
            } else if (!explained.containsKey(scenario)) {
                fresh.put(scenario, inSource.getFirst());
            }
        });
        if (!fresh.isEmpty()) {
            showEachBug(source, fresh, failing, machineCode);
        }
        failing.forEach((scenario, failure) -> {
            if (!doubted.contains(failure)) {
                report(
                        failure,
                        search.of(failure.alone).finding().mapCause(explained.getOrDefault(scenario, cause -> cause)));
            }
        });
        doubted.forEach(failure -> report(
                failure,
                new Finding.Unseen(
                        search.of(failure.planned).finding().tally(),
                        subject.doubtOfMachineCode().orElseThrow())));
    }

    /** Reports the simplest failure of each bug. */
    private void showEachBug(
            Suite source, Map<String, Failure> fresh, Map<String, Failing> failing, boolean machineCode) {
        Diagnosis diagnosis = new Diagnosis(
                source, fresh, subject::exercisedBy, session.lostScenarios().isEmpty());
        Map<Diagnosis.Group, Advice> advice = new LinkedHashMap<>();
        for (Diagnosis.Group group : diagnosis.groups()) {
            Failing failure = requireNonNull(failing.get(group.scenario()));
            Advice own = diagnosis.advice(group, onArm(diagnosis, group, failure.alone));
            advice.put(group, own);
            Search.Explored explored = search.of(failure.alone);
            Finding finding = machineCode ? explored.finding() : explored.showing(group.failure());
            // One scenario can have two bugs, and each is shown.
            reported.removeIf(failure.alone::equals);
            report(failure, finding.mapCause(cause -> cause.asBug(group.key()).advised(List.of(own))));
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
    }

    private void report(Failing failure, Finding finding) {
        if (reported.add(failure.planned)) {
            session.found(failure.planned, finding);
        }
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
                && (defect instanceof Defect.UninitialisedRead
                        || defect instanceof Defect.UseAfterReturn
                        || failsSpuriouslyAlone(group.failure()))) {
            return Advice.OnArm.CANNOT_TELL;
        }
        // Where there are other bugs, the source must agree that this one shows.
        boolean inDoubt = found.verdict() == Verdict.FAIL
                && diagnosis.hasOtherFixesThan(group)
                && diagnosis.verdictUnder(Model.ARMV8, group) != Verdict.FAIL;
        return inDoubt ? Advice.OnArm.FAILS_AT_ALL : Advice.OnArm.of(found);
    }

    /** Before a program starts its first thread, no exclusive store of its machine code fails. */
    private static boolean failsSpuriouslyAlone(Failure failure) {
        return failure.schedule().moves().stream()
                        .takeWhile(move -> !move.kind().equals("signal"))
                        .anyMatch(Schedule.Move::fails)
                && failure.trace().threads().getFirst().equals("main");
    }
}
