package dev.reftorture.harness.cli;

import dev.reftorture.harness.text.NearMiss;
import dev.reftorture.harness.text.UsageException;
import dev.reftorture.input.BadInputException;
import dev.reftorture.reports.HistoryFolder;
import dev.reftorture.reports.Report;
import dev.reftorture.reports.history.SkippedNight;
import dev.reftorture.reports.io.Causes;
import dev.reftorture.reports.io.ReportFile;
import dev.reftorture.reports.json.BadResultsException;
import dev.reftorture.reports.json.ResultsFile;
import dev.reftorture.reports.render.Printable;
import dev.reftorture.reports.render.TerminalText;
import dev.reftorture.reports.results.Host;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.view.Findings;
import dev.reftorture.reports.view.Numbers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code reftorture report}. */
@Command(
        name = "report",
        mixinStandardHelpOptions = true,
        description = "Merges the results of any hosts and shards into one report.")
public final class ReportCommand implements Callable<Integer> {
    private static final List<String> KNOWN_ARCHITECTURES = List.of("x86_64", "aarch64");

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "RESULTS", arity = "1..*", description = "A results.json, or the folder that holds one.")
    private List<Path> results = new ArrayList<>();

    @Option(
            names = "--baseline",
            paramLabel = "RESULTS",
            description = "Earlier results to compare with. Repeat it for each of their shards.")
    private List<Path> baseline = new ArrayList<>();

    @Option(
            names = "--history",
            paramLabel = "DIR",
            description = "Earlier nights, a folder each. Says which failures are new, old, flaky or fixed.")
    private @Nullable Path history;

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "Where to write the report.")
    private Path out = Path.of("");

    @Option(names = "--strict", description = "Exit with 3 if there is a cell that its host could not run.")
    private boolean strict;

    @Option(
            names = "--expect",
            paramLabel = "ARCH",
            split = ",",
            description = "Architectures that must have results, such as x86_64,aarch64.")
    private List<String> architectures = new ArrayList<>();

    @Override
    public Integer call() {
        architectures.forEach(ReportCommand::requireNoSlip);
        try {
            Findings findings =
                    withHistory(Findings.ofSaved(read(results), read(baseline)).expecting(architectures));
            try (Report report = new Report(out)) {
                if (!readsItsOwnFolder()) {
                    report.clear();
                }
                report.write(findings);
            }
            spec.commandLine()
                    .getOut()
                    .println(TerminalText.of(findings) + "Report: " + out.resolve(ReportFile.PAGE.fileName()));
            return findings.exitCode(strict);
        } catch (BadResultsException | BadInputException e) {
            return refuse(String.valueOf(e.getMessage()));
        } catch (IOException e) {
            return refuse("cannot write to " + out + ": " + Causes.of(e));
        }
    }

    private Findings withHistory(Findings tonight) {
        if (history == null) {
            return tonight;
        }
        HistoryFolder folder = HistoryFolder.read(history, out);
        for (SkippedNight night : folder.skipped()) {
            remark("skipped a night of " + history + ": " + night.cause());
        }
        if (!folder.unsaved().isEmpty()) {
            remark("cannot keep " + Numbers.count(folder.unsaved().size(), "digest") + " in " + history + " ("
                    + folder.unsaved().getFirst() + "), so the next report reads their results again.");
        }
        return tonight.withHistory(folder.nights(), folder.skipped());
    }

    /** Then the results there are the input, which a full disk must not cost. */
    private boolean readsItsOwnFolder() throws IOException {
        Path own = out.resolve(ReportFile.RESULTS.fileName());
        for (Path input : Stream.concat(results.stream(), baseline.stream()).toList()) {
            if (Files.isSameFile(input, out) || (Files.exists(own) && Files.isSameFile(input, own))) {
                return true;
            }
        }
        return false;
    }

    /** Any architecture may be expected, but a slip in a known one would pass for a night whose shards were lost. */
    private static void requireNoSlip(String architecture) {
        boolean known = KNOWN_ARCHITECTURES.contains(
                Host.architecture(architecture).toLowerCase(Locale.ROOT).replace('-', '_'));
        String suggestion = known ? "" : NearMiss.suggestion(architecture, KNOWN_ARCHITECTURES);
        if (!suggestion.isEmpty()) {
            throw new UsageException("No architecture matches '" + architecture + "'." + suggestion);
        }
    }

    private List<Results> read(List<Path> files) throws BadResultsException {
        List<Results> all = new ArrayList<>();
        for (Path file : files) {
            all.add(ResultsFile.read(file, this::remark));
        }
        return all;
    }

    private void remark(String message) {
        spec.commandLine().getErr().println("reftorture: " + Printable.line(message));
    }

    private int refuse(String message) {
        remark(message);
        return ExitCode.USAGE;
    }
}
