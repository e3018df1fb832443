package dev.reftorture.fuzz;

import dev.reftorture.reports.json.ResultsFile;
import dev.reftorture.reports.render.JunitXml;
import dev.reftorture.reports.render.OutcomesCsv;
import dev.reftorture.reports.render.Page;
import dev.reftorture.reports.render.Summary;
import dev.reftorture.reports.render.TerminalText;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.view.Findings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;

/** Opens a results file. One that is accepted must render in every form, with itself as the baseline. */
public final class ResultsTarget {
    private ResultsTarget() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
        Reading.check(bytes, ": ", saved -> {
            List<Results> results = List.of(ResultsFile.parse(saved));
            render(Findings.ofSaved(results, results));
        });
    }

    static void render(Findings findings) {
        Page page = new Page(findings);
        try {
            page.writeTo(Writer.nullWriter());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        page.pictures().files().forEach(Page::svg);
        OutcomesCsv.of(page.scenarios());
        JunitXml.of(findings);
        Summary.of(findings);
        TerminalText.of(findings);
    }
}
