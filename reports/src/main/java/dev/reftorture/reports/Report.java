package dev.reftorture.reports;

import dev.reftorture.reports.io.AtomicFile;
import dev.reftorture.reports.json.ResultsJson;
import dev.reftorture.reports.results.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes the files of an output folder. */
public final class Report {
    private Report() {}

    /** Writes the whole report, and creates the folder if need be. */
    public static void write(Results results, Path folder) throws IOException {
        checkpoint(results, folder);
    }

    /**
     * Saves a run that is still going. Call it before the first cell too, so that an earlier run's files never pass
     * for this one's.
     */
    public static void checkpoint(Results results, Path folder) throws IOException {
        Files.createDirectories(folder);
        AtomicFile.write(folder.resolve("results.json"), ResultsJson.text(results));
    }
}
