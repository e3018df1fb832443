package dev.reftorture.reports;

import dev.reftorture.input.BadInputException;
import dev.reftorture.reports.history.Night;
import dev.reftorture.reports.history.SkippedNight;
import dev.reftorture.reports.io.AtomicFile;
import dev.reftorture.reports.io.Causes;
import dev.reftorture.reports.io.Checksum;
import dev.reftorture.reports.io.ReportFile;
import dev.reftorture.reports.json.DigestFile;
import dev.reftorture.reports.json.ResultsSkimmer;
import dev.reftorture.reports.view.Digester;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Gatherers;
import java.util.stream.Stream;

/**
 * The folder of {@code --history}, which has a folder for each night.
 *
 * @param unsaved for each digest that had to be made and could not be kept, the cause
 */
public record HistoryFolder(List<Night> nights, List<SkippedNight> skipped, List<String> unsaved) {
    /** Each thread holds one night's cells. */
    private static final int MOST_THREADS = 4;

    private sealed interface Reading {}

    private record Read(Night night, Optional<String> unsaved) implements Reading {}

    private record Refused(SkippedNight night) implements Reading {}

    /**
     * Throws a {@link BadInputException} only if the folder itself cannot be listed.
     *
     * @param out the report's own folder, which may be in the history before it has results
     */
    public static HistoryFolder read(Path history, Path out) {
        HistoryFolder all = new HistoryFolder(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        int threads = Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors());
        folders(history).stream()
                .filter(folder -> !isAwaitingReport(folder, out))
                .gather(Gatherers.mapConcurrent(threads, HistoryFolder::night))
                .forEachOrdered(reading -> {
                    switch (reading) {
                        case Read(Night night, Optional<String> cause) -> {
                            all.nights.add(night);
                            cause.ifPresent(all.unsaved::add);
                        }
                        case Refused(SkippedNight night) -> all.skipped.add(night);
                    }
                });
        return new HistoryFolder(List.copyOf(all.nights), List.copyOf(all.skipped), List.copyOf(all.unsaved));
    }

    /** Without hidden ones, since a history may be a git checkout. */
    private static List<Path> folders(Path history) {
        if (!Files.isDirectory(history)) {
            throw new BadInputException(history, Files.exists(history) ? "a file, not a folder" : "no such folder");
        }
        try (Stream<Path> entries = Files.list(history)) {
            return entries.filter(
                            entry -> Files.isDirectory(entry) && !name(entry).startsWith("."))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new BadInputException(history, Causes.of(e));
        }
    }

    private static boolean isAwaitingReport(Path folder, Path out) {
        return folder.toAbsolutePath().normalize().equals(out.toAbsolutePath().normalize())
                && !has(folder, ReportFile.RESULTS)
                && !has(folder, ReportFile.DIGEST);
    }

    private static Reading night(Path folder) {
        String name = name(folder);
        try {
            if (has(folder, ReportFile.RESULTS)) {
                return fromResults(folder);
            }
            if (has(folder, ReportFile.DIGEST)) {
                return read(folder, DigestFile.read(path(folder, ReportFile.DIGEST)), Optional.empty());
            }
            String cause = Files.isReadable(folder) ? "it has no results.json or digest.json" : "permission denied";
            return new Refused(new SkippedNight(name, name + ": " + cause));
        } catch (BadInputException refusal) {
            // The page is published, so it names no path outside the history.
            String cause = String.valueOf(refusal.getMessage())
                    .substring(folder.toString().length());
            return new Refused(new SkippedNight(name, name + cause));
        } catch (IOException e) {
            return new Refused(new SkippedNight(name, name + "/results.json: " + Causes.of(e)));
        }
    }

    private static Reading fromResults(Path folder) throws IOException {
        Path file = path(folder, ReportFile.RESULTS);
        ResultsSkimmer.requireSize(file);
        Checksum checksum = Checksum.of(file);
        Optional<DigestFile> kept =
                keptDigest(folder).filter(digest -> digest.digestOf().equals(checksum));
        if (kept.isPresent()) {
            return read(folder, kept.get(), Optional.empty());
        }
        DigestFile made = new DigestFile(checksum, Digester.digest(ResultsSkimmer.read(file)));
        try {
            AtomicFile.write(path(folder, ReportFile.DIGEST), made::writeTo);
            return read(folder, made, Optional.empty());
        } catch (IOException e) {
            return read(folder, made, Optional.of(Causes.of(e)));
        }
    }

    private static Optional<DigestFile> keptDigest(Path folder) {
        try {
            return has(folder, ReportFile.DIGEST)
                    ? Optional.of(DigestFile.read(path(folder, ReportFile.DIGEST)))
                    : Optional.empty();
        } catch (BadInputException damagedOrNewer) {
            return Optional.empty();
        }
    }

    private static Read read(Path folder, DigestFile file, Optional<String> unsaved) {
        return new Read(new Night(name(folder), file.digest()), unsaved);
    }

    /** A pipe of that name would never end. */
    private static boolean has(Path folder, ReportFile file) {
        return Files.isRegularFile(path(folder, file));
    }

    private static Path path(Path folder, ReportFile file) {
        return folder.resolve(file.fileName());
    }

    private static String name(Path folder) {
        return String.valueOf(folder.getFileName());
    }
}
