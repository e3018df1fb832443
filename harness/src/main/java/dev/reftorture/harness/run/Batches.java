package dev.reftorture.harness.run;

import dev.reftorture.harness.builtin.BuiltInSubject;
import dev.reftorture.harness.builtin.SubjectName;
import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.designs.Design;
import dev.reftorture.harness.designs.Designs;
import dev.reftorture.harness.fork.Fork;
import dev.reftorture.harness.plan.Batch;
import dev.reftorture.harness.runner.Runner;
import dev.reftorture.harness.runner.StressLimits;
import dev.reftorture.harness.runner.explorer.AuditRunner;
import dev.reftorture.harness.runner.explorer.ExplorerRunner;
import dev.reftorture.harness.runner.jcstress.JcstressRunner;
import dev.reftorture.harness.runner.lincheck.LincheckRunner;
import dev.reftorture.scenarios.catalogue.ScenarioClass;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Divides the cells of a run among child JVMs. */
record Batches(List<ScenarioClass> catalogue, Budget budget, Duration cap) {
    /** What a JVM can hold together. */
    private record Key(
            Engine.Kind kind,
            @Nullable Engine engine,
            @Nullable String subject,
            @Nullable String variant) {}

    /** The models come first, side by side. The batches that can use any time that is left come last. */
    List<Batch> of(List<PlannedCell> cells, boolean withAudit) {
        Collection<List<PlannedCell>> groups = cells.stream()
                .collect(Collectors.groupingBy(this::keyOf, LinkedHashMap::new, Collectors.toList()))
                .values();
        List<Batch> batches = new ArrayList<>();
        groups.stream()
                .filter(group -> !isElastic(group))
                .forEach(group -> batches.add(batch(group, JvmConfiguration.TIERED)));
        if (withAudit) {
            Runner audit = new AuditRunner(new BuiltInSubject(SubjectName.C, catalogue), ExplorerRunner.USUAL_SEARCH);
            batches.add(new Batch(
                    audit, List.of(), new Fork(Engine.RC11.jvmFlags(List.of())), _ -> budget.fixed(), false, null));
        }
        batches.sort(Comparator.comparing(Batch::alone));
        for (JvmConfiguration configuration : budget.profile().configurations()) {
            groups.stream().filter(Batches::isElastic).forEach(group -> batches.add(batch(group, configuration)));
        }
        return batches;
    }

    private Key keyOf(PlannedCell cell) {
        CellId id = cell.id();
        boolean design = isOfADesign(id);
        return switch (id.engine().kind()) {
            // The models share a JVM, so that each variant is compiled once. There the designs share one too.
            case EXPLORER -> new Key(Engine.Kind.EXPLORER, null, design ? null : id.subject(), null);
            // The subject is a constant, so a variant needs its own JVM unless its scenarios can be copied.
            case JCSTRESS ->
                new Key(
                        Engine.Kind.JCSTRESS,
                        null,
                        id.subject(),
                        id.variant() == null || design || !classPath().isEmpty() ? id.variant() : "any control");
            case LINCHECK, SOAK -> new Key(id.engine().kind(), id.engine(), id.subject(), null);
        };
    }

    private Batch batch(List<PlannedCell> cells, JvmConfiguration configuration) {
        CellId first = cells.getFirst().id();
        Engine engine = first.engine();
        StressLimits limits = new StressLimits(cap, cap.multipliedBy(3).plusSeconds(2));
        // Only the first configuration is held to the controls' samples: an interpreter would take all night.
        boolean catchesUp = configuration == budget.profile().configurations().getFirst() || !isElastic(cells);
        Runner runner = switch (engine.kind()) {
            case EXPLORER ->
                new ExplorerRunner(isOfADesign(first) ? new Designs() : subjectOf(cells), ExplorerRunner.USUAL_SEARCH);
            case JCSTRESS ->
                new JcstressRunner(isOfADesign(first) ? new Designs() : subjectOf(cells), limits, catchesUp);
            case LINCHECK ->
                new LincheckRunner(subjectOf(cells), budget.profile().lincheckScenarios(), limits);
            case SOAK -> throw new IllegalArgumentException("The soak has a plan of its own.");
        };
        boolean jcstress = engine == Engine.JCSTRESS;
        return new Batch(
                runner,
                // Under jcstress each change of variant costs its opening.
                jcstress
                        ? cells.stream()
                                .sorted(Comparator.comparing(
                                        cell -> String.valueOf(cell.id().variant())))
                                .toList()
                        : cells,
                new Fork(engine.jvmFlags(configuration.flags())).alsoOn(classPath()),
                isElastic(cells) ? budget::elastic : _ -> budget.fixed(),
                engine.isStress(),
                jcstress ? configuration.id() : null);
    }

    private BuiltInSubject subjectOf(List<PlannedCell> cells) {
        Set<String> used = cells.stream().map(cell -> cell.id().scenario()).collect(Collectors.toSet());
        return new BuiltInSubject(
                SubjectName.withId(cells.getFirst().id().subject()).orElseThrow(),
                catalogue.stream()
                        .filter(scenario -> used.contains(scenario.id()))
                        .toList());
    }

    private List<String> classPath() {
        return catalogue.getFirst().classPath();
    }

    private static boolean isOfADesign(CellId cell) {
        return Design.withId(cell.subject()).isPresent();
    }

    /** Whether more time makes their answer better. */
    private static boolean isElastic(List<PlannedCell> cells) {
        CellId first = cells.getFirst().id();
        return first.engine() == Engine.JCSTRESS && first.variant() == null;
    }
}
