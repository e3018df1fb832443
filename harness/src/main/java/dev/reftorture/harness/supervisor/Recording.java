package dev.reftorture.harness.supervisor;

import dev.reftorture.cache.NativeFiles;
import dev.reftorture.harness.text.UsageException;
import dev.reftorture.reports.Report;
import dev.reftorture.reports.io.AtomicFile;
import dev.reftorture.reports.io.Causes;
import dev.reftorture.reports.io.ReportFile;
import dev.reftorture.reports.json.ResultsJson;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.view.Findings;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps an output folder in step with a command's work, however that ends.
 *
 * @param out null to keep no report
 * @param results as they stand; another thread asks for them while the work goes on
 * @param closing prints the verdict, which is owed even if the report cannot be written
 */
public record Recording(
        @Nullable Path out, Supplier<Results> results, Consumer<Results> closing, PrintWriter terminal) {
    /** What gives the results. */
    public interface Work {
        void run() throws InterruptedException;
    }

    public Results of(Work work) {
        if (out != null) {
            return record(out, null, work);
        }
        try (Interruption _ = new Interruption()) {
            try {
                work.run();
            } catch (InterruptedException e) {
                terminal.println("Interrupted.");
            }
            Results ended = results.get();
            closing.accept(ended);
            return ended;
        }
    }

    /** Keeps the earlier results for {@code takeOver}, which runs once no other command can change them. */
    public Results resuming(Runnable takeOver, Work work) {
        return record(Objects.requireNonNull(out), takeOver, work);
    }

    private Results record(Path folder, @Nullable Runnable takeOver, Work work) {
        try (Interruption _ = new Interruption();
                Report report = new Report(folder)) {
            if (takeOver == null) {
                report.clear();
            } else {
                takeOver.run();
            }
            // Before any work, so that a folder that cannot be written shows now.
            Results atTheStart = results.get();
            report.keepOnlyWitnessesOf(atTheStart);
            report.checkpoint(atTheStart);
            perform(work, report);
            return conclude(folder, report);
        } catch (IOException e) {
            throw new UsageException(cannotWrite(e), e);
        } finally {
            terminal.flush();
        }
    }

    private void perform(Work work, Report report) {
        try (Checkpoints _ = new Checkpoints(results, report::checkpoint, this::warn)) {
            work.run();
        } catch (InterruptedException e) {
            terminal.println("Interrupted. What had finished is saved.");
        } catch (RuntimeException e) {
            try {
                report.write(Findings.ofRun(results.get()));
            } catch (IOException also) {
                e.addSuppressed(also);
            }
            throw e;
        }
    }

    private Results conclude(Path folder, Report report) {
        Results ended = results.get();
        try {
            report.write(Findings.ofRun(ended));
        } catch (IOException e) {
            throw new UsageException(cannotWrite(e) + rescue(ended), e);
        } finally {
            closing.accept(ended);
        }
        terminal.println("Report: " + folder.resolve(ReportFile.PAGE.fileName()));
        return ended;
    }

    /** The cache is often on another disk. Returns what to tell the user. */
    private static String rescue(Results ended) {
        try {
            Path folder = Files.createDirectories(NativeFiles.cacheFolder().resolve("rescued"));
            Path file = folder.resolve(
                    System.currentTimeMillis() + "-" + ProcessHandle.current().pid() + ".json");
            AtomicFile.write(file, text -> ResultsJson.write(ended, text));
            return " They are in " + file + ", for `reftorture report`.";
        } catch (IOException | UncheckedIOException e) {
            return " The cache has no room for them either.";
        }
    }

    private void warn(IOException cause) {
        terminal.println(cannotWrite(cause) + " The work goes on.");
        terminal.flush();
    }

    private String cannotWrite(IOException cause) {
        return "Cannot write the results to " + out + ": " + Causes.of(cause) + ".";
    }
}
