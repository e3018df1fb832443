package dev.reftorture.harness.run;

import dev.reftorture.harness.builtin.BuiltInSubject;
import dev.reftorture.harness.builtin.SubjectName;
import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.cell.Jvm;
import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.designs.Design;
import dev.reftorture.harness.designs.Designs;
import dev.reftorture.harness.fork.Fork;
import dev.reftorture.harness.plan.Batch;
import dev.reftorture.harness.runner.Runner;
import dev.reftorture.harness.runner.StressLimits;
import dev.reftorture.harness.runner.explorer.AuditRunner;
import dev.reftorture.harness.runner.explorer.Effort;
import dev.reftorture.harness.runner.explorer.ExplorerRunner;
import dev.reftorture.harness.runner.jcstress.JcstressRunner;
import dev.reftorture.harness.runner.lincheck.LincheckRunner;
import dev.reftorture.scenarios.catalogue.ScenarioClass;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Divides the cells of a run among child JVMs. */
record Batches(List<ScenarioClass> catalogue, Budget budget, StressOptions stress) {
    /** jcstress waits 30 s for an actor to terminate. */
    private static final Duration LEAST_PATIENCE = Duration.ofSeconds(45);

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
        List<Jvm> jvms = stress.jvmsOf(budget.profile(), !classPath().isEmpty()).stream()
                .map(jvm -> jvm.with(stress.jvmFlags()))
                .toList();
        List<Batch> batches = new ArrayList<>();
        groups.stream()
                .filter(group -> !isElastic(group))
                .forEach(group -> batches.add(batch(group, jvms.getFirst(), true)));
        if (withAudit) {
            Runner audit = new AuditRunner(new BuiltInSubject(SubjectName.C, catalogue), Effort.USUAL);
            batches.add(new Batch(
                    audit,
                    List.of(),
                    new Fork(Engine.RC11.jvmFlags(stress.jvmFlags())),
                    _ -> budget.fixed(),
                    false,
                    null));
        }
        batches.sort(Comparator.comparing(Batch::alone));
        for (Jvm jvm : jvms) {
            // Only the first is held to the samples that a pass needs: an interpreter would take all night.
            groups.stream()
                    .filter(Batches::isElastic)
                    .forEach(group -> batches.add(batch(group, jvm, jvm.equals(jvms.getFirst()))));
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
            case LINCHECK, SOAK, NATIVE -> new Key(id.engine().kind(), id.engine(), id.subject(), null);
        };
    }

    private Batch batch(List<PlannedCell> cells, Jvm jvm, boolean catchesUp) {
        CellId first = cells.getFirst().id();
        Engine engine = first.engine();
        StressLimits limits = new StressLimits(
                stress.cap(), Collections.max(List.of(stress.cap().multipliedBy(3), LEAST_PATIENCE)));
        Runner runner = switch (engine.kind()) {
            case EXPLORER ->
                new ExplorerRunner(
                        isOfADesign(first) ? new Designs() : subjectOf(cells).explored(), Effort.USUAL);
            case JCSTRESS ->
                new JcstressRunner(isOfADesign(first) ? new Designs() : subjectOf(cells), limits, catchesUp);
            case LINCHECK ->
                new LincheckRunner(subjectOf(cells), budget.profile().lincheckScenarios(), limits, false);
            case SOAK, NATIVE -> throw new IllegalArgumentException("This engine has a plan of its own.");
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
                new Fork(engine.jvmFlags(jcstress ? jvm.flags() : stress.jvmFlags())).alsoOn(classPath()),
                isElastic(cells) ? budget::elastic : _ -> budget.fixed(),
                engine.isStress(),
                jcstress ? jvm : null);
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
