package dev.reftorture.harness.run;

import dev.reftorture.harness.explore.RuntimeAudit;
import dev.reftorture.harness.host.ThisBuild;
import dev.reftorture.harness.orderings.Orderings;
import dev.reftorture.harness.plan.Engine;
import dev.reftorture.harness.plan.Planned;
import dev.reftorture.harness.plan.PlannedCell;
import dev.reftorture.harness.plan.Profile;
import dev.reftorture.harness.plan.SubjectName;
import dev.reftorture.harness.plan.UsageException;
import dev.reftorture.reports.Report;
import dev.reftorture.reports.io.Causes;
import dev.reftorture.reports.results.AuditRow;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.CompiledOrdering;
import dev.reftorture.reports.results.Control;
import dev.reftorture.reports.results.Host;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.results.Run;
import dev.reftorture.reports.results.Scenario;
import dev.reftorture.scenarios.Catalogue;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps the output folder in step with a campaign, so that even kill -9 leaves the finished cells on disk. */
public final class RunRecorder {
    /** What the user asked for, as the results record it. */
    public record Request(
            String command,
            Profile profile,
            Run.@Nullable Shard shard,
            boolean resumes,
            @Nullable NightlySoak soak) {}

    private static final Duration CHECKPOINT_INTERVAL = Duration.ofSeconds(5);
    private static final Duration AUDIT_PATIENCE = Duration.ofMinutes(2);

    private final Campaign campaign;
    private final List<Planned> plan;
    private final Host host;
    private final Request request;
    private final Path out;
    private final Instant started = Instant.now().truncatedTo(ChronoUnit.MILLIS);
    private List<CompiledOrdering> orderings = List.of();
    private List<AuditRow> audit = List.of();
    private Duration nextCheckpoint = Duration.ZERO;

    public RunRecorder(Campaign campaign, List<Planned> plan, Host host, Request request, Path out) {
        this.campaign = campaign;
        this.plan = plan;
        this.host = host;
        this.request = request;
        this.out = out;
    }

    public void runWith(ProgressLine progress) throws InterruptedException {
        // Before any work, so that a folder that cannot be written shows now.
        try {
            if (!request.resumes()) {
                Report.clear(out);
            }
        } catch (IOException e) {
            throw cannotWrite(e);
        }
        checkpoint();
        orderings = Orderings.compile();
        if (auditsRuntime()) {
            progress.show("auditing the C runtime's orders", campaign.elapsed());
            audit = new RuntimeAudit().rows(campaign.atMostLeft(AUDIT_PATIENCE));
        }
        if (request.soak() != null) {
            request.soak().run((soaked, _) -> {
                progress.show(
                        "soak " + soaked.cell().label() + ": " + soaked.programs() + " programs", campaign.elapsed());
                checkpointIfDue();
            });
        }
        campaign.run((cell, done, total) -> {
            progress.show(cell, done, total, campaign.elapsed());
            checkpointIfDue();
        });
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

    public void writeReport(Results results) {
        try {
            Report.write(results, out);
        } catch (IOException e) {
            throw cannotWrite(e);
        }
    }

    private void checkpointIfDue() {
        if (campaign.elapsed().compareTo(nextCheckpoint) >= 0) {
            checkpoint();
        }
    }

    private void checkpoint() {
        Duration before = campaign.elapsed();
        try {
            Report.checkpoint(results(), out);
        } catch (IOException e) {
            throw cannotWrite(e);
        }
        // Stress waits for this, so large results are saved less often.
        Duration took = campaign.elapsed().minus(before);
        nextCheckpoint = campaign.elapsed().plus(CHECKPOINT_INTERVAL).plus(took.multipliedBy(20));
    }

    private UsageException cannotWrite(IOException cause) {
        return new UsageException("Cannot write the results to " + out + ": " + Causes.of(cause), cause);
    }
}
