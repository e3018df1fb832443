package dev.reftorture.harness.run;

import dev.reftorture.harness.adapter.AdapterCells;
import dev.reftorture.harness.builtin.BuiltInCells;
import dev.reftorture.harness.builtin.SubjectName;
import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.designs.Design;
import dev.reftorture.harness.designs.DesignControl;
import dev.reftorture.harness.designs.Designs;
import dev.reftorture.harness.plan.Invocation;
import dev.reftorture.harness.plan.Plan;
import dev.reftorture.harness.runner.jcstress.DeclaredOutcomes;
import dev.reftorture.harness.soak.SoakPlan;
import dev.reftorture.reports.results.Control;
import dev.reftorture.reports.results.Host;
import dev.reftorture.reports.results.Run;
import dev.reftorture.reports.results.Scenario;
import dev.reftorture.scenarios.catalogue.ScenarioClass;
import dev.reftorture.scenarios.contract.Mechanism;
import dev.reftorture.scenarios.contract.TwoActors;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What {@code run} was asked.
 *
 * @param catalogue the built-in scenarios, or a user's
 * @param budget null for the profile's own
 */
public record RunPlan(
        Selection selection,
        List<ScenarioClass> catalogue,
        Run.@Nullable Shard shard,
        @Nullable Duration budget,
        StressOptions stress) {
    private static final Duration NIGHTLY_BUDGET = Duration.ofHours(1);
    private static final int SHARE_OF_THE_SOAK = 4;

    /** Every control that a run can have. */
    public static List<Control> controls() {
        return Stream.concat(
                        Stream.concat(BuiltInCells.controls().stream(), Stream.of(AdapterCells.RELAXED)),
                        Arrays.stream(DesignControl.values())
                                .map(control ->
                                        Engine.control(control.id(), control.description(), control::mustBeCaughtBy)))
                .toList();
    }

    /** Its budget starts now. */
    public Plan on(Host host, String command) {
        boolean builtIn = catalogue.getFirst().foreign() == null;
        List<PlannedCell> whole = selection.cells(catalogue, builtIn ? List.of(Design.values()) : List.of());
        List<PlannedCell> cells = shard == null ? whole : Shards.select(whole, shard);
        Profile profile = selection.profile();
        Budget time = Budget.of(
                profile, budget == null && profile == Profile.NIGHTLY ? NIGHTLY_BUDGET : budget, stress.time());
        // A whole nightly run starts its first shard with a soak, on other programs each night.
        boolean soaks = profile == Profile.NIGHTLY
                && builtIn
                && !selection.isFiltered()
                && (shard == null || shard.index() == 1);
        Invocation invocation = new Invocation(
                host,
                command,
                profile.id(),
                shard,
                shard == null ? null : nameOf(whole),
                setup(),
                soaks ? SoakPlan.newSeed() : null,
                catalogue.size() + (builtIn ? Mechanism.values().length : 0));
        boolean audits = soaks || (builtIn && profile != Profile.SMOKE && hasAllOfTheRuntimeUnderRc11(cells));
        Plan plan = new Plan(
                invocation,
                describe(cells),
                controls(),
                cells,
                new Batches(catalogue, time, stress).of(cells, audits),
                Map.of());
        return soaks
                ? plan.after(SoakPlan.soak(
                        invocation,
                        SoakPlan.cells(List.of(), List.of()),
                        time.total().dividedBy(SHARE_OF_THE_SOAK)))
                : plan;
    }

    /** The same for equal plans on any host, so that shards of different ones cannot pass for a whole. */
    private String nameOf(List<PlannedCell> whole) {
        Stream<String> cells = whole.stream()
                .map(PlannedCell::id)
                .map(id ->
                        String.join(" ", id.scenario(), id.code(), id.engine().id()));
        return digest(Stream.concat(cells, stress.jvmFlags().stream()).toList());
    }

    private @Nullable String setup() {
        List<String> parts = Stream.concat(
                        catalogue.getFirst().classPath().stream()
                                .map(entry -> Path.of(entry)
                                        .toAbsolutePath()
                                        .normalize()
                                        .toString()),
                        stress.jvmFlags().stream())
                .toList();
        return parts.isEmpty() ? null : digest(parts);
    }

    private static String digest(List<String> lines) {
        return UUID.nameUUIDFromBytes(String.join("\n", lines).getBytes(StandardCharsets.UTF_8))
                .toString();
    }

    private boolean hasAllOfTheRuntimeUnderRc11(List<PlannedCell> cells) {
        Set<CellId> runnable = cells.stream()
                .filter(cell -> cell.obstacle() == null)
                .map(PlannedCell::id)
                .collect(Collectors.toSet());
        return catalogue.stream()
                .filter(scenario -> BuiltInCells.runs(Engine.RC11, scenario))
                .allMatch(scenario ->
                        runnable.contains(new CellId(scenario.id(), SubjectName.C.id(), null, Engine.RC11)));
    }

    private List<Scenario> describe(List<PlannedCell> cells) {
        Set<String> used = cells.stream().map(cell -> cell.id().scenario()).collect(Collectors.toSet());
        return Stream.concat(
                        catalogue.stream()
                                .filter(scenario -> used.contains(scenario.id()))
                                .map(BuiltInCells::describe),
                        Arrays.stream(Mechanism.values())
                                .filter(mechanism -> used.contains(Designs.scenarioId(mechanism)))
                                .map(RunPlan::describe))
                .toList();
    }

    private static Scenario describe(Mechanism mechanism) {
        return new Scenario(
                Designs.scenarioId(mechanism),
                mechanism.claim(),
                mechanism.actors(),
                null,
                new DeclaredOutcomes(new ScenarioClass(TwoActors.class)).declared());
    }
}
