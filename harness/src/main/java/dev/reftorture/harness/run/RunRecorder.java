package dev.reftorture.harness.run;

import dev.reftorture.harness.explore.RuntimeAudit;
import dev.reftorture.harness.host.ThisBuild;
import dev.reftorture.harness.orderings.Orderings;
import dev.reftorture.harness.plan.Engine;
import dev.reftorture.harness.plan.Planned;
import dev.reftorture.harness.plan.PlannedCell;
import dev.reftorture.harness.plan.Profile;
import dev.reftorture.harness.plan.SubjectName;
import dev.reftorture.probe.compile.BuildException;
import dev.reftorture.reports.results.AuditRow;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.CompiledOrdering;
import dev.reftorture.reports.results.Control;
import dev.reftorture.reports.results.Host;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.results.Run;
import dev.reftorture.reports.results.Scenario;
import dev.reftorture.scenarios.catalogue.Catalogue;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a campaign with what goes beside it, and gathers their results. Any thread may ask for those. */
public final class RunRecorder {
    /** What the user asked for, as the results record it. */
    public record Request(
            String command,
            Profile profile,
            Run.@Nullable Shard shard,
            @Nullable NightlySoak soak) {}

    private static final Duration AUDIT_PATIENCE = Duration.ofMinutes(2);

    private final Campaign campaign;
    private final List<Planned> plan;
    private final Host host;
    private final Request request;
    private final Instant started = Instant.now().truncatedTo(ChronoUnit.MILLIS);
    private volatile List<CompiledOrdering> orderings = List.of();
    private volatile List<AuditRow> audit = List.of();

    public RunRecorder(Campaign campaign, List<Planned> plan, Host host, Request request) {
        this.campaign = campaign;
        this.plan = plan;
        this.host = host;
        this.request = request;
    }

    public void runWith(ProgressLine progress) throws InterruptedException {
        if (request.soak() != null) {
            request.soak()
                    .run((soaked, _) -> progress.show(
                            "soak " + soaked.cell().label() + ": " + soaked.programs() + " programs",
                            campaign.elapsed()));
        }
        List<Campaign.Chore> chores = new ArrayList<>();
        if (auditsRuntime()) {
            chores.add(() -> audit = new RuntimeAudit().rows(campaign.atMostLeft(AUDIT_PATIENCE)));
        }
        chores.add(() -> compileOrderings(progress));
        campaign.run(chores, (cell, done, total) -> progress.show(cell, done, total, campaign.elapsed()));
    }

    private void compileOrderings(ProgressLine progress) {
        try {
            orderings = Orderings.compile();
        } catch (BuildException | UncheckedIOException e) {
            // No verdict rests on this table.
            progress.warn("The report will lack its table of instructions. " + e.getMessage());
        }
    }

    /** A nightly run does in its first shard. Any other needs the whole C runtime under rc11 in its plan. */
    private boolean auditsRuntime() {
        return request.soak() != null
                || (request.profile() != Profile.SMOKE
                        && Catalogue.all().stream()
                                .filter(Engine.RC11::runs)
                                .allMatch(scenario ->
                                        plan.contains(new PlannedCell(scenario, SubjectName.C, null, Engine.RC11))));
    }

    public Results results() {
        ThisBuild build = ThisBuild.describe();
        List<Cell> cells = new ArrayList<>(campaign.cells());
        List<Scenario> scenarios = new ArrayList<>(Descriptions.scenarios(plan));
        List<Control> controls = new ArrayList<>(Descriptions.controls(plan));
        NightlySoak soak = request.soak();
        if (soak != null) {
            cells.addAll(soak.cells());
            scenarios.addAll(soak.scenarios());
            soak.controls().stream()
                    .filter(control ->
                            controls.stream().noneMatch(known -> known.name().equals(control.name())))
                    .forEach(controls::add);
        }
        Run run = new Run(
                host.id(),
                build.version(),
                build.commit(),
                request.command(),
                request.profile().id(),
                request.shard(),
                soak == null ? null : soak.seed(),
                started,
                campaign.elapsed().toMillis(),
                campaign.isComplete(),
                cells.size());
        return Results.of(host, run, scenarios, controls, cells)
                .withOrderings(orderings)
                .withAudit(audit);
    }
}
