package dev.reftorture.harness.run;

import dev.reftorture.harness.builtin.BuiltInCells;
import dev.reftorture.harness.builtin.SubjectName;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.designs.Design;
import dev.reftorture.harness.designs.Designs;
import dev.reftorture.harness.text.Names;
import dev.reftorture.harness.text.UsageException;
import dev.reftorture.reports.results.Expectation;
import dev.reftorture.reports.results.Named;
import dev.reftorture.runtime.Control;
import dev.reftorture.scenarios.catalogue.ScenarioClass;
import dev.reftorture.scenarios.contract.Mechanism;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** What the user asked for. An empty list of globs is no filter. */
public record Selection(
        Profile profile, List<String> scenarios, List<String> subjects, List<String> engines, List<String> excluded) {
    private static final List<String> CORE_FAMILIES =
            List.of("inc-dec/", "final-decrement/", "write-once/", "is-unique/", "calibration/");

    public Selection(Profile profile, List<String> scenarios, List<String> subjects, List<String> engines) {
        this(profile, scenarios, subjects, engines, List.of());
    }

    public boolean isFiltered() {
        return !scenarios.isEmpty() || !subjects.isEmpty() || !engines.isEmpty();
    }

    /** Each default variant comes after its controls, since they decide how long it must be sampled. */
    public List<PlannedCell> cells(List<ScenarioClass> catalogue, List<Design> designs) {
        Stream<String> mechanisms = designs.isEmpty()
                ? Stream.empty()
                : Arrays.stream(Mechanism.values()).map(Designs::scenarioId);
        List<String> known = Stream.concat(catalogue.stream().map(ScenarioClass::id), mechanisms)
                .toList();
        List<String> scenarioIds = new ArrayList<>(Names.matching("scenario", scenarios, known, id -> id));
        scenarioIds.removeAll(excluded.isEmpty() ? List.of() : Names.matching("scenario", excluded, known, id -> id));
        List<String> subjectIds = Names.matching(
                "subject",
                subjects,
                Stream.<Named>concat(Arrays.stream(SubjectName.values()), designs.stream())
                        .map(Named::id)
                        .toList(),
                id -> id);
        List<Engine> chosenEngines = Names.matching("engine", engines, Engine.forScenarios(), Named::id);
        List<PlannedCell> cells = new ArrayList<>();
        for (Engine engine : chosenEngines) {
            for (SubjectName subject : subjectsOf(engine)) {
                catalogue.stream()
                        .filter(scenario -> subjectIds.contains(subject.id()) && scenarioIds.contains(scenario.id()))
                        .forEach(scenario -> cells.addAll(cellsOf(scenario, subject, engine)));
            }
        }
        for (Engine engine : chosenEngines) {
            designs.stream()
                    .filter(design ->
                            engine != Engine.JMM && subjectIds.contains(design.id()) && hasRoomForDesigns(engine))
                    .flatMap(design -> design.cellsUnder(engine).stream())
                    .filter(cell -> scenarioIds.contains(cell.id().scenario()))
                    .forEach(cells::add);
        }
        if (cells.isEmpty()) {
            throw new UsageException(
                    "No cell matches all the filters at once. `reftorture list` shows which engine runs which subjects and scenarios.");
        }
        return PlannedCell.backedWithinScenarios(cells);
    }

    /** What a filter names runs in any profile. */
    private boolean hasRoomForDesigns(Engine engine) {
        return profile == Profile.NIGHTLY
                || (profile == Profile.QUICK && engine == Engine.RC11)
                || !subjects.isEmpty()
                || !scenarios.isEmpty();
    }

    private List<PlannedCell> cellsOf(ScenarioClass scenario, SubjectName subject, Engine engine) {
        List<PlannedCell> cells = new ArrayList<>();
        if (subject == SubjectName.OWN && !scenario.usesSubject()) {
            return BuiltInCells.ofOwnCode(scenario, subject.id(), engine).stream()
                    .map(cell -> cell.optionalIf(cell.optional() || (engine == Engine.JMM && engines.isEmpty())))
                    .toList();
        } else if (subject != SubjectName.OWN
                && scenario.usesSubject()
                && BuiltInCells.runs(engine, scenario)
                && inProfile(scenario, subject, engine)) {
            controlsOf(scenario, subject, engine)
                    .forEach(control -> cells.add(BuiltInCells.of(scenario, subject, control, engine)));

            cells.add(BuiltInCells.of(scenario, subject, null, engine));
            if (engine == Engine.JCSTRESS
                    && cells.stream().noneMatch(cell -> cell.expected() == Expectation.MUST_FAIL)) {
                cells.replaceAll(cell -> cell.sampledAtLeast(BuiltInCells.samplesWithoutAControl(scenario)));
            }
        }
        return cells;
    }

    /** A scenario's own code gets jcstress and jmm, and any other engine that is asked for by name. */
    private List<SubjectName> subjectsOf(Engine engine) {
        List<SubjectName> all = new ArrayList<>(SubjectName.under(engine));
        if (engine == Engine.JCSTRESS || engine == Engine.JMM || !engines.isEmpty()) {
            all.add(SubjectName.OWN);
        }
        return all;
    }

    /** Quick covers both halves of mixed in full, so mixed itself runs as in smoke unless subjects are named. */
    private boolean isThinned(SubjectName subject) {
        if (profile == Profile.QUICK) {
            return subject == SubjectName.MIXED && subjects.isEmpty();
        }
        return profile == Profile.SMOKE;
    }

    private boolean inProfile(ScenarioClass scenario, SubjectName subject, Engine engine) {
        if (!isThinned(subject) || !scenarios.isEmpty()) {
            return true;
        }
        if (!engine.isExplorer()) {
            return scenario.inSmoke();
        }
        // Each control of the C runtime costs the explorer three compilations, and the collections have many.
        boolean affordable = subject != SubjectName.C || CORE_FAMILIES.stream().anyMatch(scenario.id()::startsWith);
        return (scenario.inSmoke() && affordable)
                || (engine == Engine.RC11 && !scenario.holdsUnder().isEmpty());
    }

    private List<Control> controlsOf(ScenarioClass scenario, SubjectName subject, Engine engine) {
        List<Control> controls = new ArrayList<>(scenario.catches());
        controls.addAll(scenario.holdsUnder());
        if (isThinned(subject)) {
            controls.removeIf(control -> control != scenario.catches().getFirst()
                    && !(engine == Engine.RC11 && control.flaw() == Control.Flaw.ORDERING));
        }
        return controls;
    }
}
