package dev.reftorture.harness.cli;

import dev.reftorture.cache.NativeFiles;
import dev.reftorture.harness.builtin.BindingTrial;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.designs.Design;
import dev.reftorture.harness.host.ArmTools;
import dev.reftorture.harness.host.CompilerTrial;
import dev.reftorture.harness.host.ThisHost;
import dev.reftorture.harness.judge.Judge;
import dev.reftorture.harness.plan.Batch;
import dev.reftorture.harness.plan.Invocation;
import dev.reftorture.harness.plan.Plan;
import dev.reftorture.harness.run.Profile;
import dev.reftorture.harness.run.Selection;
import dev.reftorture.harness.supervisor.Listener;
import dev.reftorture.harness.supervisor.Supervisor;
import dev.reftorture.harness.supervisor.Witnesses;
import dev.reftorture.probe.compile.BuildException;
import dev.reftorture.probe.compile.Rustc;
import dev.reftorture.probe.compile.Toolchain;
import dev.reftorture.reports.results.Host;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.results.Status;
import dev.reftorture.scenarios.HardwareSubject;
import dev.reftorture.scenarios.catalogue.Catalogue;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "doctor", description = "Says what this host can and cannot run, and how to get the rest.")
final class DoctorCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws InterruptedException {
        Host host = ThisHost.describe();
        row("CPU", host.cpus() + " x " + host.cpu() + ", " + host.arch() + (host.emulated() ? ", emulated" : ""));
        row("System", String.valueOf(host.os()));
        row("JDK", String.valueOf(host.jdk()));
        row("Built with", String.valueOf(host.compiler()));
        boolean healthy = showCache() && showSubjects(host);
        out().println();
        for (CompilerTrial trial : CompilerTrial.values()) {
            row(
                    "check " + trial.language(),
                    trial.problem().map(why -> "cannot compile. " + why).orElse("compiles"));
        }
        row("check armv8", ArmTools.missing(true).orElse("has its tools"));
        showRust();
        out().println();
        Engine.forScenarios().forEach(engine -> showEngine(engine, host));
        out().flush();
        return healthy ? 0 : Main.INCOMPLETE;
    }

    private void showRust() {
        try {
            Rustc rustc = Rustc.of(Toolchain.fromEnvironment());
            row(
                    "check Rust",
                    "has " + rustc.version()
                            + rustc.lackOfTheArmTarget()
                                    .map(lack -> "\n" + lack)
                                    .orElse(", with the target for armv8"));
        } catch (BuildException | UncheckedIOException e) {
            row("check Rust", "cannot compile. " + e.getMessage());
        }
    }

    private boolean showCache() {
        try {
            row("Cache", NativeFiles.cacheFolder().toString());
            return true;
        } catch (UncheckedIOException e) {
            row("Cache", "BROKEN. " + e.getMessage());
            return false;
        }
    }

    private boolean showSubjects(Host host) throws InterruptedException {
        out().println();
        Batch[] trials = Arrays.stream(HardwareSubject.values())
                .map(binding -> new BindingTrial(binding).batch())
                .toArray(Batch[]::new);
        Supervisor supervisor = new Supervisor(Plan.of(new Invocation(host, "doctor"), trials), Witnesses.NONE);
        supervisor.run(Listener.DEAF);
        Results results = supervisor.results();
        results.cells()
                .forEach(cell -> row(
                        cell.subject(),
                        cell.status() == Status.PASSED ? "loads and counts" : "BROKEN. " + cell.reason()));
        boolean healthy = Judge.exitCode(results, false) == 0;
        if (!healthy) {
            row("", "Libraries load from the cache. If its disk is full or noexec, set XDG_CACHE_HOME.");
            row("", "Otherwise build reftorture on this machine: make clean build");
        }
        return healthy;
    }

    private void showEngine(Engine engine, Host host) {
        if (engine == Engine.JMM) {
            row(engine.id(), "can run your own Java");
            return;
        }
        List<PlannedCell> cells = new Selection(Profile.NIGHTLY, List.of(), List.of(), List.of(engine.id()))
                .cells(Catalogue.all(), List.of(Design.values()));
        List<String> reasons = cells.stream()
                .flatMap(cell -> cell.obstacleWith(host.cpus()).stream())
                .toList();
        row(engine.id(), "can run " + (cells.size() - reasons.size()) + " of " + cells.size() + " cells");
        reasons.stream().distinct().sorted().forEach(reason -> row("", reason));
    }

    private void row(String name, String text) {
        out().printf(Locale.ROOT, "%-16s %s\n", name, text.replace("\n", "\n" + " ".repeat(17)));
    }

    private PrintWriter out() {
        return spec.commandLine().getOut();
    }
}
