package dev.reftorture.reports;

import dev.reftorture.reports.figure.Figure;
import dev.reftorture.reports.io.Checksum;
import dev.reftorture.reports.io.Export;
import dev.reftorture.reports.io.OutputFolder;
import dev.reftorture.reports.io.ReportFile;
import dev.reftorture.reports.json.DigestFile;
import dev.reftorture.reports.json.ResultsJson;
import dev.reftorture.reports.render.JunitXml;
import dev.reftorture.reports.render.Latex;
import dev.reftorture.reports.render.Markdown;
import dev.reftorture.reports.render.OutcomesCsv;
import dev.reftorture.reports.render.Page;
import dev.reftorture.reports.render.Summary;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Failure;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.view.Digester;
import dev.reftorture.reports.view.Findings;
import dev.reftorture.reports.view.Table;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * The files of an output folder, which no other command can have until this is closed. Each is replaced atomically,
 * and none outlives the results that it shows.
 */
public final class Report implements Closeable {
    private final OutputFolder out;

    /** Creates the folder if need be. */
    public Report(Path folder) throws IOException {
        out = new OutputFolder(folder);
    }

    /** Writes the whole report of a run that has ended. */
    public static void write(Results results, Path folder) throws IOException {
        write(Findings.ofRun(results), folder);
    }

    public static void write(Findings findings, Path folder) throws IOException {
        try (Report report = new Report(folder)) {
            report.write(findings);
        }
    }

    public void write(Findings findings) throws IOException {
        checkpoint(findings.results());
        DigestFile digest = new DigestFile(
                Checksum.of(out.path(ReportFile.RESULTS)), Digester.digest(findings.results(), findings.standing()));
        out.write(ReportFile.DIGEST, digest::writeTo);
        out.write(ReportFile.JUNIT, text -> text.write(JunitXml.of(findings)));
        out.write(ReportFile.SUMMARY, text -> text.write(Summary.of(findings)));
        Page page = new Page(findings);
        out.write(ReportFile.PAGE, page::writeTo);
        out.write(ReportFile.OUTCOMES, text -> text.write(OutcomesCsv.of(page.scenarios())));
        for (Figure figure : page.pictures().files()) {
            out.write(Export.FIGURE, figure.name(), Page.svg(figure));
        }
        for (Table table : page.exportedTables()) {
            out.write(Export.LATEX, table.name(), Latex.of(table));
            out.write(Export.MARKDOWN, table.name(), Markdown.of(table));
        }
    }

    /** Saves {@code results.json} alone, for a run that is still going, and removes what was rendered before. */
    public void checkpoint(Results results) throws IOException {
        out.removeRendered();
        out.write(ReportFile.RESULTS, text -> ResultsJson.write(results, text));
    }

    /** Removes an earlier report before a new one, so that it cannot pass for that even on a full disk. */
    public void clear() throws IOException {
        out.remove(ReportFile.RESULTS);
        out.removeRendered();
    }

    /** Removes the witnesses that earlier runs saved, but for those that these results name. */
    public void keepOnlyWitnessesOf(Results results) throws IOException {
        out.removeWitnessesExcept(results.cells().stream()
                .map(Cell::failure)
                .filter(Objects::nonNull)
                .map(Failure::witness)
                .filter(Objects::nonNull)
                .collect(Collectors.toSet()));
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
