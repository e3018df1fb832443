package dev.reftorture.harness.cli;

import dev.reftorture.harness.host.ThisHost;
import dev.reftorture.harness.judge.Judge;
import dev.reftorture.harness.plan.Invocation;
import dev.reftorture.harness.print.FailurePrinter;
import dev.reftorture.harness.print.ProgressLine;
import dev.reftorture.harness.print.RunSummary;
import dev.reftorture.harness.soak.SoakCell;
import dev.reftorture.harness.soak.SoakPlan;
import dev.reftorture.harness.supervisor.Listener;
import dev.reftorture.harness.supervisor.Recording;
import dev.reftorture.harness.supervisor.Supervisor;
import dev.reftorture.harness.supervisor.WitnessFolder;
import dev.reftorture.harness.supervisor.Witnesses;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.results.Status;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "soak",
        sortOptions = false,
        description = "Runs generated programs, counted as a compiler would, against an oracle.")
final class SoakCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "The same seed gives the same programs (default: a new one).")
    private @Nullable Long givenSeed;

    @Option(
            names = "--budget",
            paramLabel = "TIME",
            converter = Converters.ToDuration.class,
            description = "How long to take, such as 90s or 1h30m (default: 5m).")
    private Duration budget = Duration.ofMinutes(5);

    @Option(names = "--subject", paramLabel = "GLOB", split = ",", description = "Such as 'c*' or java.")
    private List<String> subjects = new ArrayList<>();

    @Option(
            names = "--variant",
            paramLabel = "GLOB",
            split = ",",
            description = "Only hunt these broken variants, and show how they fail.")
    private List<String> variants = new ArrayList<>();

    @Option(names = "--program", paramLabel = "FILE", description = "Only run this program, and write no results.")
    private @Nullable Path program;

    @Option(names = "--out", paramLabel = "DIR", description = "Where results go (default: reftorture-out).")
    private Path out = DefaultFolder.forResults();

    @Override
    public Integer call() throws InterruptedException {
        long begun = System.nanoTime();
        List<SoakCell> cells = SoakPlan.cells(subjects, variants);
        PrintWriter terminal = spec.commandLine().getOut();
        if (program != null) {
            Supervisor supervisor =
                    new Supervisor(SoakPlan.program(CommandText.invocation(spec), cells, program), Witnesses.NONE);
            supervisor.run(Listener.DEAF);
            supervisor.results().cells().forEach(cell -> terminal.println(FailurePrinter.answer(cell)));
            terminal.flush();
            return Judge.exitCode(supervisor.results(), false);
        }
        long seed = givenSeed != null ? givenSeed : SoakPlan.newSeed();
        String command = CommandText.of(spec) + (givenSeed == null ? " --seed " + seed : "");
        Invocation invocation = new Invocation(ThisHost.describe(), command, null, null, null, null, seed, 0);
        Duration left = WorkingTime.leftOf(budget, begun);
        List<String> notes = SoakPlan.isBrief(cells, left)
                ? List.of("This budget has room for only one broken variant of each kind. One of 5m hunts them all.")
                : List.of();
        Supervisor supervisor =
                new Supervisor(SoakPlan.soak(invocation, cells, left), new WitnessFolder(out, List.of()));
        Results results = new Recording(
                        out, supervisor::results, ended -> printClosing(ended, notes, terminal), terminal)
                .of(() -> {
                    terminal.println("Seed " + seed);
                    terminal.flush();
                    try (ProgressLine progress =
                            new ProgressLine(spec.commandLine().getErr(), Ansi.AUTO.enabled())) {
                        supervisor.run(Listener.showing(progress));
                    }
                });
        return Judge.exitCode(results, false);
    }

    private void printClosing(Results results, List<String> notes, PrintWriter terminal) {
        results.cells().stream()
                .filter(cell -> !variants.isEmpty() && cell.status() == Status.CAUGHT)
                .forEach(cell -> terminal.println(FailurePrinter.answer(cell)));
        new RunSummary(results, notes, false).print(terminal);
    }
}
