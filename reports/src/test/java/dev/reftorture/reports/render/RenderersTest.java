package dev.reftorture.reports.render;

import static dev.reftorture.reports.SampleNights.withHistoryOf;
import static dev.reftorture.reports.Samples.SCENARIO;
import static dev.reftorture.reports.Samples.X86;
import static dev.reftorture.reports.Samples.allText;
import static dev.reftorture.reports.Samples.cleanCells;
import static dev.reftorture.reports.Samples.cleanWith;
import static dev.reftorture.reports.Samples.model;
import static dev.reftorture.reports.Samples.on;
import static dev.reftorture.reports.Samples.only;
import static dev.reftorture.reports.Samples.racy;
import static dev.reftorture.reports.Samples.run;
import static dev.reftorture.reports.Samples.saved;
import static dev.reftorture.reports.Samples.seen;
import static dev.reftorture.reports.Samples.stress;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reftorture.reports.Samples;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Failure;
import dev.reftorture.reports.results.Run;
import dev.reftorture.reports.results.Skip;
import dev.reftorture.reports.results.Verdict;
import dev.reftorture.reports.view.Findings;
import dev.reftorture.reports.view.ScenarioView;
import java.io.IOException;
import java.io.StringReader;
import java.io.Writer;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xml.sax.InputSource;

class RenderersTest {
    private static final String MARKUP =
            "=1+1 <img src=x> \"q\" ]]> &amp; | *b* [l](u) ``` \u001b[31m \ud800\n# h\n```";

    private static String query(String xml, String path) throws Exception {
        return XPathFactory.newInstance()
                .newXPath()
                .evaluate(
                        path,
                        DocumentBuilderFactory.newInstance()
                                .newDocumentBuilder()
                                .parse(new InputSource(new StringReader(xml))));
    }

    @Test
    void junitHasACasePerCellAndOnlyTroubleIsRed() throws Exception {
        String xml = JunitXml.of(saved(cleanWith(
                racy("a/defect", null),
                model("a/escaped", "broken", "sc"),
                model("a/open", null, "sc").inconclusive("A bound."),
                model("a/cannot", null, "sc").notRun(Skip.UNSUPPORTED, "No tool."))));
        assertThat(query(
                        xml,
                        "concat(count(//testcase), ' ', count(//failure), ' ', count(//error), ' ', count(//skipped))"))
                .isEqualTo("11 2 1 2");
        assertThat(query(xml, "concat(/*/@tests, ' ', /*/@failures, ' ', /*/@errors, ' ', /*/@skipped)"))
                .isEqualTo("11 2 1 2");
        assertThat(query(xml, "//testcase[starts-with(@name, 'a/defect')]/failure"))
                .isEqualTo("the trace\nReplay: reftorture replay w.json");
    }

    @Test
    void junitIsRedForAMissingShardAndGreenWithout() throws Exception {
        assertThat(query(JunitXml.of(saved(cleanWith())), "count(//failure | //error)"))
                .isEqualTo("0");
        String xml = JunitXml.of(saved(on(X86, run(X86, "abc", new Run.Shard(1, 2), true, 7), cleanCells())));
        assertThat(query(xml, "//error")).contains("Shard 2 of 2 is missing");
    }

    @Test
    void usersTextStaysTextInXmlAndSvg() throws Exception {
        Findings findings = saved(allText(MARKUP));
        assertThat(query(JunitXml.of(findings), "//failure"))
                .isEqualTo(MARKUP.replace('\u001b', '\uFFFD').replace('\ud800', '\uFFFD'));
        assertThat(new Page(findings).pictures().files())
                .hasSize(2)
                .allSatisfy(figure ->
                        assertThat(query(Page.svg(figure), "/svg/title")).contains("<img src=x>"));
    }

    @Test
    void usersTextStaysTextInMarkdown() {
        var tables = List.of(TablesExtension.create());
        String markdown =
                Summary.of(withHistoryOf(MARKUP, Findings.ofSaved(List.of(allText(MARKUP)), List.of(cleanWith()))));
        String html = HtmlRenderer.builder()
                .extensions(tables)
                .build()
                .render(Parser.builder().extensions(tables).build().parse(markdown));
        assertThat(html)
                .doesNotContain("<img", "<em>", "<a ", "<h1>")
                .contains("<td>=1+1 &lt;img src=x&gt; &quot;q&quot; ]]&gt; &amp;amp; | *b* [l](u)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"=1+1", "+1", "-1", "@SUM(1)", " =1"})
    void noCsvFieldIsAFormula(String text) {
        String row = OutcomesCsv.of(ScenarioView.of(saved(allText(text))))
                .lines()
                .toList()
                .getLast();
        assertThat(row.split(",", -1)).hasSize(14).doesNotContain(text).contains("'" + text);
    }

    @Test
    void csvQuotesAndGivesRatesAndBoundsToHardwareAlone() {
        String csv = OutcomesCsv.of(ScenarioView.of(saved(only(
                stress("a, \"b\"", null).samples(4).outcomes(List.of(seen("shared", 4))),
                model(SCENARIO, null, "sc")))));
        assertThat(csv)
                .contains(
                        ",\"a, \"\"b\"\"\",,jcstress,x86-host,amd64,hardware,pass,shared,acceptable,4,4,1.0,\r\n",
                        "hardware,pass,value=0,forbidden,0,4,0.0,0.527",
                        "modelled,pass,shared,acceptable,2,3,,\r\n");
    }

    @Test
    void aWriteThatFailsHalfwayThroughThePageIsReportedAsThat() throws IOException {
        Writer broken = Writer.nullWriter();
        broken.close();
        assertThatThrownBy(() -> new Page(saved(Samples.large(100))).writeTo(broken))
                .isInstanceOf(IOException.class);
    }

    @Test
    void theSummaryOfAHugeFailingRunStaysShort() {
        List<Cell> cells = IntStream.range(0, 2000)
                .mapToObj(n -> stress("file" + n + ".c", null)
                        .verdict(Verdict.FAIL)
                        .failure(Failure.of("trace\n".repeat(5000)))
                        .build())
                .toList();
        assertThat(Summary.of(saved(on(X86, cells))))
                .hasSizeLessThan(100_000)
                .contains("1,995 more defects", "And 1,990 more.");
    }

    @Test
    void usersTextStaysTextInLatex() {
        assertThat(new Page(saved(allText("\\input{x} 5% a_b ^^5c --out [1]"))).exportedTables())
                .isNotEmpty()
                .allSatisfy(table -> assertThat(Latex.of(table))
                        .doesNotContain("\\input", "^", "--", "5%")
                        .contains("\\textbackslash{}input\\{x\\} 5\\% a\\_b"));
    }

    @Test
    void aTableInMarkdownHasAColumnForEachHeadingAndUsersTextStaysText() {
        var tables = List.of(TablesExtension.create());
        assertThat(new Page(saved(allText(MARKUP))).exportedTables())
                .isNotEmpty()
                .allSatisfy(table -> {
                    String html = HtmlRenderer.builder()
                            .extensions(tables)
                            .build()
                            .render(Parser.builder().extensions(tables).build().parse(Markdown.of(table)));
                    assertThat(html).doesNotContain("<img", "<em>", "<a ", "<h1>");
                    assertThat(html.split("</td>", -1))
                            .hasSize(1 + table.rows().size() * table.headings().size());
                });
    }

    @Test
    void anExportedChartNamesItsScenarioHostAndSamples() throws Exception {
        String svg = Page.svg(new Page(saved(cleanWith())).pictures().files().getFirst());
        assertThat(svg.replaceAll("(?s)<title>.*</title>|</text>\\s*<text[^>]*>", " "))
                .contains("Outcome rates of " + SCENARIO, "Test CPU (x86-host)", "c-jna 3,000,000");
    }
}
