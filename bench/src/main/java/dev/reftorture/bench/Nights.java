package dev.reftorture.bench;

import static dev.reftorture.bench.Workshop.reftorture;

import dev.reftorture.reports.io.AtomicFile;
import dev.reftorture.reports.json.BadResultsException;
import dev.reftorture.reports.json.ResultsFile;
import dev.reftorture.reports.json.ResultsJson;
import dev.reftorture.reports.results.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** {@code report --history} over ninety nights, each figure as the median of three runs. */
record Nights(Workshop workshop, Table table) {
    private static final int NIGHTS = 90;
    private static final int RUNS = 3;
    private static final double MOST_SECONDS = 10;
    private static final double MOST_MEGABYTES = 512;
    private static final List<String> ALONE = reftorture("report", "tonight", "--out", "out");
    private static final List<String> WITH_HISTORY =
            reftorture("report", "tonight", "--history", "nights", "--out", "out");

    private interface Preparation {
        void run() throws IOException;
    }

    void measure() throws IOException, InterruptedException, BadResultsException {
        workshop.run(0, reftorture("run", "--profile", "smoke", "--out", "smoke"));
        NightCloner cloner = new NightCloner(ResultsFile.read(workshop.resolve("smoke")));
        for (int night = 0; night < NIGHTS; night++) {
            save(cloner.night(night), "nights/" + night);
        }
        table.show("One night's results, MB", (double) Files.size(save(cloner.night(NIGHTS), "tonight")) / 1e6);
        Workshop.Ended alone = median(ALONE, () -> {});
        table.show("report of one night, s", alone.seconds());
        table.show("  peak memory, MB", (double) alone.peakMegabytes());
        history("no digests yet", () -> remove("digest.json"));
        history("results and digests", () -> {});
        history("digests alone", () -> remove("results.json"));
    }

    private void history(String state, Preparation preparation) throws IOException, InterruptedException {
        Workshop.Ended ended = median(WITH_HISTORY, preparation);
        if (!ended.output().contains(" of " + NIGHTS + " earlier nights")
                || !ended.output().contains("\nFlaky: ")) {
            throw new IllegalStateException("A wrong answer:\n" + ended.output());
        }
        table.atMost("report --history, " + state + ", s", ended.seconds(), MOST_SECONDS);
        table.atMost("  peak memory, MB", (double) ended.peakMegabytes(), MOST_MEGABYTES);
    }

    private Workshop.Ended median(List<String> command, Preparation preparation)
            throws IOException, InterruptedException {
        List<Workshop.Ended> runs = new ArrayList<>();
        while (runs.size() < RUNS) {
            preparation.run();
            runs.add(workshop.run(0, command));
        }
        return Workshop.median(runs);
    }

    private Path save(Results results, String folder) throws IOException {
        Path file = Files.createDirectories(workshop.resolve(folder)).resolve("results.json");
        AtomicFile.write(file, text -> ResultsJson.write(results, text));
        return file;
    }

    private void remove(String name) throws IOException {
        for (int night = 0; night < NIGHTS; night++) {
            Files.deleteIfExists(workshop.resolve("nights/" + night).resolve(name));
        }
    }
}
