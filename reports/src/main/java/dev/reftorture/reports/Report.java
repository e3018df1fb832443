package dev.reftorture.reports;

import dev.reftorture.reports.figure.Figure;
import dev.reftorture.reports.io.OutputFolder;
import dev.reftorture.reports.json.ResultsJson;
import dev.reftorture.reports.render.JunitXml;
import dev.reftorture.reports.render.OutcomesCsv;
import dev.reftorture.reports.render.Page;
import dev.reftorture.reports.render.Summary;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.view.Findings;
import java.io.IOException;
import java.nio.file.Path;

/** Writes the files of an output folder. Each is replaced atomically, and none outlives the results that it shows. */
public final class Report {
    private Report() {}

    /** Writes the whole report of a run that has ended, and creates the folder if need be. */
    public static void write(Results results, Path folder) throws IOException {
        write(Findings.ofRun(results), folder);
    }

    public static void write(Findings findings, Path folder) throws IOException {
        OutputFolder out = save(findings.results(), folder);
        out.write(OutputFolder.JUNIT, JunitXml.of(findings));
        out.write(OutputFolder.SUMMARY, Summary.of(findings));
        Page page = new Page(findings);
        out.write(OutputFolder.PAGE, page::writeTo);
        out.write(OutputFolder.OUTCOMES, OutcomesCsv.of(page.scenarios()));
        for (Figure figure : page.pictures().files()) {
            out.writeFigure(figure.name(), Page.svg(figure));
        }
    }

    /** Saves {@code results.json} alone, for a run that is still going, and removes what was rendered before. */
    public static void checkpoint(Results results, Path folder) throws IOException {
        save(results, folder);
    }

    /** Removes an earlier run's files before a new run, so that they cannot pass for its own even on a full disk. */
    public static void clear(Path folder) throws IOException {
        OutputFolder out = new OutputFolder(folder);
        out.removeRendered();
        out.remove(OutputFolder.RESULTS);
    }

    private static OutputFolder save(Results results, Path folder) throws IOException {
        OutputFolder out = new OutputFolder(folder);
        out.removeRendered();
        out.write(OutputFolder.RESULTS, text -> ResultsJson.write(results, text));
        return out;
    }
}
