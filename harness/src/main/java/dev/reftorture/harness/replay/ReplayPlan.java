package dev.reftorture.harness.replay;

import dev.reftorture.explorer.Model;
import dev.reftorture.harness.adapter.NativeAdapter;
import dev.reftorture.harness.builtin.BuiltInSubject;
import dev.reftorture.harness.builtin.SubjectName;
import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.designs.Design;
import dev.reftorture.harness.designs.Designs;
import dev.reftorture.harness.fork.Fork;
import dev.reftorture.harness.host.Compilers;
import dev.reftorture.harness.plan.Batch;
import dev.reftorture.harness.plan.Invocation;
import dev.reftorture.harness.plan.Plan;
import dev.reftorture.harness.runner.Allowance;
import dev.reftorture.harness.runner.Deadline;
import dev.reftorture.harness.runner.explorer.ExploredSubject;
import dev.reftorture.harness.runner.explorer.ReplayRunner;
import dev.reftorture.harness.text.Names;
import dev.reftorture.harness.text.UsageException;
import dev.reftorture.harness.witness.Origin;
import dev.reftorture.harness.witness.Witness;
import dev.reftorture.input.BadInputException;
import dev.reftorture.probe.compile.Toolchain;
import dev.reftorture.reports.results.Expectation;
import dev.reftorture.scenarios.catalogue.ScenarioClass;
import dev.reftorture.subjects.nativecode.AdapterSources;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The plan of one cell that runs a witness's execution again. Whatever its variant, a failure there gives exit 1. */
public record ReplayPlan(Invocation invocation, Path file, Witness witness) {
    private static final String OTHER_CODE =
            "This scenario passes, but the flags that were left out may be what made it fail."
                    + "\nIf you trust them, give all the flags yourself: reftorture replay WITNESS -- FLAGS";

    public Plan ofBuiltIn(Origin.BuiltIn origin, List<ScenarioClass> catalogue) {
        CellId cell = cellOf(origin.subject(), origin.variant());
        return withNamesFromTheFile(() -> {
            if (Design.withId(origin.subject()).isPresent()) {
                return plan(
                        new Designs(),
                        PlannedCell.of(cell, 1).blockedBy(Compilers.missingFor(cell.engine())),
                        List.of(),
                        null);
            }
            SubjectName name = Names.one("subject", origin.subject(), SubjectName.under(cell.engine()));
            ScenarioClass scenario = new BuiltInSubject(name, catalogue).scenarioOf(cell);
            if (scenario.foreign() != null && scenario.foreign().unexplorable() != null) {
                throw new UsageException(scenario.foreign().unexplorable());
            }
            Optional<String> obstacle = name == SubjectName.C ? Compilers.missingFor(cell.engine()) : Optional.empty();
            PlannedCell planned =
                    PlannedCell.of(cellOf(name.id(), origin.variant()), 1).blockedBy(obstacle);
            return plan(new BuiltInSubject(name, List.of(scenario)), planned, scenario.classPath(), null);
        });
    }

    /** Flags that the user typed stand in place of the witness's. The user is told what is about to be compiled. */
    public Plan ofChecked(Origin.Checked origin, List<String> typedFlags, Consumer<String> announce) {
        WitnessedSources sources = new WitnessedSources(origin, typedFlags);
        CellId cell = cellOf(sources.accepted().label(), null);
        if (sources.accepted().files().stream().allMatch(AdapterSources::isLibrary)) {
            throw new BadInputException(file, "origin.files names no source");
        }
        announce.accept(sources.announcement());
        NativeAdapter code = NativeAdapter.compile(sources.accepted(), Toolchain.fromEnvironment());
        withNamesFromTheFile(() -> code.scenario(cell.scenario()));
        return plan(code, PlannedCell.of(cell, 1), List.of(), sources.lacksFlags() ? OTHER_CODE : null);
    }

    private Plan plan(ExploredSubject subject, PlannedCell cell, List<String> classPath, @Nullable String doubt) {
        // This loads nothing, and refuses a name that is unknown before a child is started.
        subject.targets(cell.id());
        return Plan.of(
                invocation,
                new Batch(
                        new ReplayRunner(subject, witness.schedule(), doubt),
                        List.of(cell.expecting(Expectation.MUST_PASS)),
                        new Fork(cell.id().engine().jvmFlags(List.of())).alsoOn(classPath),
                        _ -> Allowance.until(Deadline.never())));
    }

    private CellId cellOf(String subject, @Nullable String variant) {
        Model model = Model.named(witness.engine())
                .orElseThrow(() -> new BadInputException(file, "engine '" + witness.engine() + "' is no memory model"));
        return new CellId(witness.scenario(), subject, variant, Engine.of(model));
    }

    /** A name that is unknown came from the file, so the message says which. */
    private <T> T withNamesFromTheFile(Supplier<T> lookUp) {
        try {
            return lookUp.get();
        } catch (UsageException unknown) {
            throw new BadInputException(file, String.valueOf(unknown.getMessage()));
        }
    }
}
