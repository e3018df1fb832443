package dev.reftorture.reports.render;

import dev.reftorture.reports.figure.Figure;
import dev.reftorture.reports.figure.Pictures;
import dev.reftorture.reports.history.History;
import dev.reftorture.reports.view.Comparisons;
import dev.reftorture.reports.view.Entry;
import dev.reftorture.reports.view.Findings;
import dev.reftorture.reports.view.Grid;
import dev.reftorture.reports.view.Listings;
import dev.reftorture.reports.view.RateSeries;
import dev.reftorture.reports.view.ScenarioView;
import dev.reftorture.reports.view.Table;
import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** {@code index.html} and its figures, from the templates in {@code src/main/jte}, which call the accessors here. */
public final class Page {
    private static final TemplateEngine TEMPLATES = TemplateEngine.createPrecompiled(ContentType.Html);
    private static final String FIGURE_STYLE = resource("figure.css");

    private final Findings findings;
    private final List<ScenarioView> scenarios;
    private final Map<String, String> scenarioAnchors = new HashMap<>();
    private final Map<String, String> faults = new HashMap<>();
    private final List<RateSeries> rates;
    private final Pictures pictures;
    private final List<Grid> controls;

    public Page(Findings findings) {
        this.findings = findings;
        scenarios = ScenarioView.of(findings);
        for (ScenarioView view : scenarios) {
            scenarioAnchors.put(view.scenario().id(), view.anchor());
        }
        History history = findings.history();
        rates = history == null ? List.of() : RateSeries.of(history);
        pictures = new Pictures(findings, scenarios, rates);
        controls = Grid.byControl(findings.entries());
        findings.results().controls().forEach(control -> faults.put(control.name(), control.broken()));
    }

    public void writeTo(Writer out) throws IOException {
        PrintableOutput output = new PrintableOutput(out);
        TEMPLATES.render("page.jte", this, output);
        output.finish();
    }

    public Pictures pictures() {
        return pictures;
    }

    /** The figure as a file of its own. */
    public static String svg(Figure figure) {
        StringOutput output = new StringOutput();
        TEMPLATES.render("figure.jte", Map.of("figure", figure.captioned(), "style", FIGURE_STYLE), output);
        return Printable.of(output.toString()).strip() + "\n";
    }

    public Findings findings() {
        return findings;
    }

    public List<ScenarioView> scenarios() {
        return scenarios;
    }

    public List<Grid> controls() {
        return controls;
    }

    public Table tableOf(ScenarioView view) {
        return Comparisons.of(view, findings.results().hosts().size() > 1);
    }

    /** A table of models alone, which all agree that nothing weak happens, is of no use in a paper. */
    public boolean exports(ScenarioView view) {
        return !view.outcomes().observations().isEmpty() || !view.weakOutcomes().isEmpty() || scenarios.size() == 1;
    }

    public List<Table> exportedTables() {
        return Stream.of(
                        Stream.of(Comparisons.ofWeakOutcomes(scenarios)),
                        scenarios.stream().filter(this::exports).map(this::tableOf),
                        IntStream.range(0, controls.size())
                                .mapToObj(index -> Listings.ofControls(controls.get(index), index + 1)),
                        Listings.ofOrderings(findings.results()).stream(),
                        Listings.ofMethod(findings.results()).stream())
                .flatMap(tables -> tables)
                .filter(table -> !table.rows().isEmpty())
                .toList();
    }

    /** The weak outcomes of all nights. It is empty without a history. */
    public List<RateSeries> rates() {
        return rates;
    }

    public String scenarioAnchor(Entry entry) {
        return scenarioAnchors.getOrDefault(entry.cell().scenario(), "scenarios");
    }

    /** What is broken in a control. */
    public String fault(String control) {
        return faults.getOrDefault(control, "");
    }

    public String style() {
        return resource("page.css")
                + resource("tables.css")
                + resource("history.css")
                + FIGURE_STYLE
                + resource("media.css")
                + resource("print.css");
    }

    public String script() {
        return resource("filter.js") + resource("page.js");
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
