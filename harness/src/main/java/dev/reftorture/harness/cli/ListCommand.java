package dev.reftorture.harness.cli;

import dev.reftorture.harness.builtin.SubjectName;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.designs.Design;
import dev.reftorture.harness.designs.DesignControl;
import dev.reftorture.harness.designs.Designs;
import dev.reftorture.harness.run.RunPlan;
import dev.reftorture.reports.results.Control;
import dev.reftorture.scenarios.catalogue.Catalogue;
import dev.reftorture.scenarios.catalogue.ScenarioClass;
import dev.reftorture.scenarios.contract.Mechanism;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "list", description = "Lists the scenarios, subjects, engines and controls.")
final class ListCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        out.println("Scenarios (Lincheck runs its own, and every other engine runs the rest)");
        for (ScenarioClass scenario : Catalogue.all()) {
            String kind =
                    scenario.isSpecification() ? "Lincheck" : scenario.actors().size() + " actors";
            out.println("  " + scenario.id() + " (" + kind + ")\n      " + scenario.claim());
        }
        out.println("\nScenarios of the designs (each is a group of those that check generates)");
        for (Mechanism mechanism : Mechanism.values()) {
            out.println("  " + Designs.scenarioId(mechanism) + "\n      " + mechanism.claim());
        }
        out.println("\nSubjects");
        for (SubjectName subject : SubjectName.values()) {
            row(out, subject.id(), subject.description());
        }
        out.println("\nDesigns (subjects too, under every engine but Lincheck)");
        for (Design design : Design.values()) {
            row(out, design.id(), design.description());
            row(
                    out,
                    "",
                    "Controls: "
                            + design.patches().stream().map(DesignControl::id).collect(Collectors.joining(", ")) + ".");
        }
        out.println("\nEngines");
        for (Engine engine : Engine.forScenarios()) {
            row(out, engine.id(), engine.description());
            row(
                    out,
                    "",
                    "Runs "
                            + (engine == Engine.JMM ? List.of(SubjectName.OWN) : SubjectName.under(engine))
                                    .stream().map(SubjectName::id).collect(Collectors.joining(", "))
                            + ".");
        }
        out.println("\nControls");
        for (Control control : RunPlan.controls()) {
            row(out, control.name(), control.broken());
            row(out, "", "Must be caught by " + String.join(", ", control.engines()) + ".");
        }
        out.flush();
    }

    private static void row(PrintWriter out, String name, String text) {
        out.printf(Locale.ROOT, "  %-21s %s\n", name, text);
    }
}
