package dev.reftorture.harness.builtin;

import dev.reftorture.bytecode.JavaCode;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.finding.Grading;
import dev.reftorture.harness.runner.explorer.Forms;
import dev.reftorture.harness.runner.explorer.SourceSubject;
import dev.reftorture.harness.runner.explorer.Target;
import dev.reftorture.harness.runner.jcstress.DeclaredOutcomes;
import dev.reftorture.harness.witness.Origin;
import dev.reftorture.reports.results.Grade;
import dev.reftorture.scenarios.catalogue.ScenarioClass;
import dev.reftorture.subjects.jvm.JcstressMethods;
import dev.reftorture.subjects.jvm.JcstressProgram;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A user's jcstress classes that bring their own code, as the explorer runs them. Each has a virtual machine of its
 * own.
 */
public final class InterpretedClasses implements SourceSubject {
    private static final long serialVersionUID = 1;

    private final List<ScenarioClass> scenarios;
    private final Origin origin;
    private transient @Nullable JcstressProgram latest;

    /** The origin is how a witness names them. */
    public InterpretedClasses(List<ScenarioClass> scenarios, Origin origin) {
        this.scenarios = List.copyOf(scenarios);
        this.origin = origin;
    }

    public List<ScenarioClass> scenarios() {
        return scenarios;
    }

    @Override
    public @Nullable Origin originOf(CellId cell) {
        return cell.variant() == null ? origin : null;
    }

    @Override
    public List<Target> targets(CellId cell) {
        ScenarioClass scenario = scenarios.stream()
                .filter(known -> known.id().equals(cell.scenario()))
                .findFirst()
                .orElseThrow();
        DeclaredOutcomes declared = new DeclaredOutcomes(scenario);
        if (latest == null || !latest.test().type().equals(scenario.type())) {
            latest = programOf(scenario);
        }
        JcstressProgram program = latest;
        return List.of(new Target(
                scenario.id(),
                _ -> Forms.of(() -> program),
                declared,
                true,
                finding -> withCaveats(
                        declared.failIfUngraded(scenario.id(), finding)
                                .mapCause(cause -> cause.asBug(scenario.id() + " " + cause.bug())),
                        program.code().caveats())));
    }

    @Override
    public Map<String, Program> programs() {
        Map<String, Program> programs = new LinkedHashMap<>();
        scenarios.forEach(scenario -> programs.put(scenario.id(), programOf(scenario)));
        return programs;
    }

    @Override
    public Model languageModel() {
        return Model.JMM;
    }

    @Override
    public boolean repairsEachScenario() {
        return true;
    }

    @Override
    public String functions() {
        return "these classes";
    }

    private static Finding withCaveats(Finding finding, List<String> caveats) {
        return finding instanceof Finding.Passed && !caveats.isEmpty()
                ? new Finding.Passed(finding.tally(), String.join(" ", caveats))
                : finding;
    }

    private static JcstressProgram programOf(ScenarioClass scenario) {
        Grading grading = new DeclaredOutcomes(scenario);
        return new JcstressProgram(
                JcstressMethods.of(scenario),
                outcome -> grading.grade(outcome, 1).grade() != Grade.FORBIDDEN,
                new JavaCode(scenario.type().getClassLoader()),
                Model.JMM);
    }
}
