package dev.reftorture.harness.cli;

import dev.reftorture.explorer.result.Verdict;
import dev.reftorture.harness.host.ThisBuild;
import dev.reftorture.harness.host.ThisHost;
import dev.reftorture.harness.plan.Names;
import dev.reftorture.harness.run.ClosingSummary;
import dev.reftorture.harness.soak.Rerun;
import dev.reftorture.harness.soak.Soak;
import dev.reftorture.harness.soak.SoakCell;
import dev.reftorture.harness.soak.SoakDescriptions;
import dev.reftorture.harness.soak.SoakDisplay;
import dev.reftorture.harness.witness.Replayer;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Host;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.results.Run;
import dev.reftorture.reports.results.Standing;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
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
        List<SoakCell> plan = Soak.plan(subjects);
        if (!variants.isEmpty()) {
            List<String> known = plan.stream()
                    .map(SoakCell::variant)
                    .filter(Objects::nonNull)
                    .distinct()
                    .toList();
            List<String> chosen = Names.matching("variant", variants, known, name -> name);
            plan = plan.stream()
                    .filter(cell -> cell.variant() != null && chosen.contains(cell.variant()))
                    .toList();
        }
        PrintWriter terminal = spec.commandLine().getOut();
        try {
            return program == null ? soak(plan, terminal) : runOne(program, plan, terminal);
        } finally {
            terminal.flush();
        }
    }

    private int runOne(Path file, List<SoakCell> plan, PrintWriter terminal) throws InterruptedException {
        List<Replayer.Answer> answers = Rerun.ofFile(
                file,
                plan.stream()
                        .filter(cell -> cell.variant() == null || !variants.isEmpty())
                        .toList());
        answers.forEach(answer -> terminal.println(answer.text()));
        List<Verdict> verdicts = answers.stream().map(Replayer.Answer::verdict).toList();
        if (verdicts.contains(Verdict.FAIL)) {
            return 1;
        }
        return verdicts.contains(Verdict.INCONCLUSIVE) ? Main.INCOMPLETE : 0;
    }

    private int soak(List<SoakCell> plan, PrintWriter terminal) {
        long seed = givenSeed != null ? givenSeed : ThreadLocalRandom.current().nextLong(1_000_000_000);
        Host host = ThisHost.describe();
        Session session = new Session(
                new Soak(plan, host, seed, out), host, seed, Instant.now().truncatedTo(ChronoUnit.MILLIS));
        AtomicBoolean complete = new AtomicBoolean();
        Results results = new Recording(
                        out, () -> resultsOf(session, complete.get()), ended -> printClosing(ended, terminal), terminal)
                .of(() -> {
                    terminal.println("Seed " + seed);
                    terminal.flush();
                    try (SoakDisplay display =
                            new SoakDisplay(spec.commandLine().getErr(), Ansi.AUTO.enabled())) {
                        session.soak().run(WorkingTime.leftOf(budget), display::show);
                    }
                    complete.set(true);
                });
        return Standing.of(results).exitCode(false);
    }

    private void printClosing(Results results, PrintWriter terminal) {
        if (!variants.isEmpty()) {
            results.cells().stream()
                    .map(Cell::failure)
                    .filter(Objects::nonNull)
                    .forEach(shown -> terminal.println(shown.trace()));
        }
        new ClosingSummary(results, false).print(terminal);
    }

    private record Session(Soak soak, Host host, long seed, Instant started) {}

    private Results resultsOf(Session session, boolean complete) {
        ThisBuild build = ThisBuild.describe();
        List<Cell> cells = session.soak().cells();
        String command = CommandText.of(spec) + (givenSeed == null ? " --seed " + session.seed() : "");
        long millis =
                Math.max(0, Duration.between(session.started(), Instant.now()).toMillis());
        Run run = new Run(
                session.host().id(),
                build.version(),
                build.commit(),
                command,
                null,
                null,
                session.seed(),
                session.started(),
                millis,
                complete,
                cells.size());
        return Results.of(
                session.host(), run, SoakDescriptions.scenarios(cells), SoakDescriptions.controls(cells), cells);
    }
}
