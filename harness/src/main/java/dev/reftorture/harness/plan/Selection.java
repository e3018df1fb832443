package dev.reftorture.harness.plan;

import dev.reftorture.reports.results.Named;
import dev.reftorture.runtime.Control;
import dev.reftorture.scenarios.ScenarioClass;
import java.util.ArrayList;
import java.util.List;

/** What the user asked for. An empty list of globs is no filter. */
public record Selection(Profile profile, List<String> scenarios, List<String> subjects, List<String> engines) {

    /** Each default variant comes after its controls, since they decide how long it must be sampled. */
    public List<PlannedCell> cellsOf(List<ScenarioClass> catalogue) {
        List<ScenarioClass> chosenScenarios = Names.matching("scenario", scenarios, catalogue, ScenarioClass::id);
        List<SubjectName> chosenSubjects =
                Names.matching("subject", subjects, List.of(SubjectName.values()), Named::id);
        List<PlannedCell> cells = new ArrayList<>();
        for (Engine engine : Names.matching("engine", engines, List.of(Engine.values()), Named::id)) {
            for (SubjectName subject : subjectsOf(engine)) {
                for (ScenarioClass scenario : chosenScenarios) {
                    if (chosenSubjects.contains(subject)
                            && scenario.usesSubject() == (subject != SubjectName.OWN)
                            && engine.runs(scenario)
                            && inProfile(scenario, engine)) {
                        controlsOf(scenario, engine)
                                .forEach(control -> cells.add(new PlannedCell(scenario, subject, control, engine)));
                        cells.add(new PlannedCell(scenario, subject, null, engine));
                    }
                }
            }
        }
        if (cells.isEmpty()) {
            throw new UsageException(
                    "No cell matches all the filters at once. `reftorture list` shows which engine runs which subjects and scenarios.");
        }
        return cells;
    }

    /** The explorer cannot run a scenario's own code. Whoever asks for it by name gets cells that say so. */
    private List<SubjectName> subjectsOf(Engine engine) {
        List<SubjectName> all = new ArrayList<>(engine.subjects());
        if (engine == Engine.JCSTRESS || !engines.isEmpty()) {
            all.add(SubjectName.OWN);
        }
        return all;
    }

    private boolean isThinned(Engine engine) {
        return profile == Profile.SMOKE && (engine.isStress() || engine.isLincheck());
    }

    private boolean inProfile(ScenarioClass scenario, Engine engine) {
        return !isThinned(engine) || scenario.inSmoke() || !scenarios.isEmpty();
    }

    private List<Control> controlsOf(ScenarioClass scenario, Engine engine) {
        if (isThinned(engine)) {
            return scenario.catches().stream().limit(1).toList();
        }
        List<Control> controls = new ArrayList<>(scenario.catches());
        controls.addAll(scenario.holdsUnder());
        return controls;
    }
}
