package dev.reftorture.reports.render;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.reftorture.reports.SampleNights.findings;
import static dev.reftorture.reports.SampleNights.undated;
import static dev.reftorture.reports.SampleNights.withHistoryOf;
import static dev.reftorture.reports.Samples.ARM;
import static dev.reftorture.reports.Samples.QEMU;
import static dev.reftorture.reports.Samples.SCENARIO;
import static dev.reftorture.reports.Samples.allText;
import static dev.reftorture.reports.Samples.cleanCells;
import static dev.reftorture.reports.Samples.cleanWith;
import static dev.reftorture.reports.Samples.large;
import static dev.reftorture.reports.Samples.on;
import static dev.reftorture.reports.Samples.racy;
import static dev.reftorture.reports.Samples.saved;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;
import com.microsoft.playwright.options.Media;
import dev.reftorture.reports.Report;
import dev.reftorture.reports.history.Night;
import dev.reftorture.reports.view.Digester;
import dev.reftorture.reports.view.Entry;
import dev.reftorture.reports.view.Findings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledIf(value = "dev.reftorture.reports.render.Chromium#isWaived", disabledReason = "CHROMIUM=none")
class BrowserTest {
    private static final String OVERFLOW =
            "document.documentElement.scrollWidth - document.documentElement.clientWidth";
    private static final String FAILURE = "cell.a-defect.c.default.rc11.x86-64";
    private static Chromium chromium;

    private final List<String> complaints = new ArrayList<>();
    private Page page;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        chromium = new Chromium();
    }

    @AfterAll
    static void stop() {
        chromium.close();
    }

    @AfterEach
    void thePageAskedForNothingAndLoggedNothing() {
        page.context().close();
        assertThat(complaints).isEmpty();
    }

    private static Findings merged() {
        return Findings.ofSaved(
                        List.of(cleanWith(racy("a/defect", null)), on(ARM, cleanCells()), on(QEMU, cleanCells())),
                        List.of(cleanWith()))
                .withHistory(List.of(new Night("undated", Digester.digest(undated(racy("a/gone", null))))), List.of());
    }

    private void open(Findings findings) throws IOException {
        open(findings, new Browser.NewContextOptions());
    }

    private void open(Findings findings, Browser.NewContextOptions options) throws IOException {
        Report.write(findings, folder);
        String address = folder.resolve("index.html").toUri().toString();
        page = chromium.browser().newContext(options).newPage();
        page.onRequest(request -> {
            if (!request.url().startsWith(address)) {
                complaints.add(request.url());
            }
        });
        page.onConsoleMessage(message -> complaints.add(message.text()));
        page.onPageError(complaints::add);
        page.navigate(address);
    }

    private Locator rows() {
        return page.locator("#matrix tbody th:visible");
    }

    @Test
    void theFilterNarrowsRowsByNameAndByTrouble() throws IOException {
        open(merged());
        assertThat(rows()).hasCount(3);
        page.getByLabel("Show controls").check();
        page.locator("[name=text]").fill("UNIQUE relaxed");
        assertThat(rows()).hasText(SCENARIO + " relaxed-unique");
        page.getByLabel("Problems only").check();
        assertThat(page.locator("#filter output")).hasText("Nothing matches.");
        page.locator("[name=text]").clear();
        assertThat(rows()).hasText("a/defect");
    }

    @Test
    void theFilterNarrowsColumnsAndKeepsTheirHeadingsOverThem() throws IOException {
        open(merged());
        page.locator("[name=subject]").selectOption("java");
        assertThat(page.locator("#matrix .span:visible")).hasText(new String[] {
            "x86-64 hardware", "AArch64 hardware", "AArch64 emulated", "jcstress", "jcstress", "jcstress"
        });
        assertThat(page.locator("#matrix .span:visible[colspan='1']")).hasCount(6);
        page.locator("[name=platform]").selectOption("AArch64 emulated");
        assertThat(page.locator("#matrix td:visible a"))
                .hasAttribute("href", Pattern.compile("java.default.jcstress.aarch64-emulated$"));
    }

    @Test
    void everyLinkAndEveryCellHasExactlyOneTarget() throws IOException {
        open(merged());
        List<String> ids = page.locator("[id]").all().stream()
                .map(element -> element.getAttribute("id"))
                .toList();
        assertThat(ids)
                .doesNotHaveDuplicates()
                .containsAll(merged().entries().stream().map(Entry::anchor).toList());
        assertThat(page.locator("a").all())
                .extracting(link -> link.getAttribute("href"))
                .contains("outcomes.csv")
                .allMatch(href ->
                        href.startsWith("#") ? ids.contains(href.substring(1)) : Files.exists(folder.resolve(href)));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aCellOfTheMatrixLeadsToItsDetailWithOrWithoutJavaScript(boolean script) throws IOException {
        open(merged(), new Browser.NewContextOptions().setJavaScriptEnabled(script));
        assertThat(page.locator("h1")).hasText("Defect found in c");
        assertThat(page.locator("[name=text]").isVisible()).isEqualTo(script);
        page.setViewportSize(360, 700);
        page.locator("#matrix a.passed").last().click();
        assertThat(page.locator(":target")).isInViewport();
        assertThat(page.locator(":target ~ figure .outcomes thead")).isInViewport();
        page.getByLabel("Show controls").check();
        page.locator("#matrix a.caught").last().click();
        assertThat(page.locator(":target")).isInViewport();
    }

    @Test
    void anAddressOpensAFailureWithItsPictureTraceAndReplay() throws IOException {
        open(merged());
        page.navigate(page.url() + "#" + FAILURE);
        assertThat(page.locator(":target svg .racing")).hasCount(2);
        assertThat(page.locator(":target")).isInViewport();
        assertThat(page.locator(":target"))
                .containsText(Pattern.compile("Replay: reftorture replay w.json.*the trace", Pattern.DOTALL));
    }

    @Test
    void onAPhoneOnlyTablesAndPicturesScrollSideways() throws IOException {
        open(
                saved(cleanWith(), on(ARM, cleanCells()), allText("long".repeat(40))),
                new Browser.NewContextOptions().setViewportSize(360, 700));
        page.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)");
        assertThat(page.evaluate(OVERFLOW)).isEqualTo(0);
    }

    @Test
    void aDarkScreenGetsADarkPageAndPaperALightOneWithoutTheSingleCells() throws IOException {
        open(merged(), new Browser.NewContextOptions().setColorScheme(ColorScheme.DARK));
        assertThat(page.locator("body")).hasCSS("background-color", "rgb(18, 22, 27)");
        page.emulateMedia(new Page.EmulateMediaOptions().setMedia(Media.PRINT));
        assertThat(page.locator("body")).hasCSS("background-color", "rgb(255, 255, 255)");
        assertThat(page.locator("h2:visible"))
                .hasText(new String[] {"Defects", "Findings", "Since the baseline", "History", "Method"});
        assertThat(
                        (Number)
                                page.evaluate(
                                        "Math.min(...[...document.querySelectorAll('main :not(svg *)')].filter(e => e.checkVisibility()).map(e => parseFloat(getComputedStyle(e).fontSize)))"))
                .matches(pixels -> pixels.doubleValue() > 10.6, "8 pt or more");
    }

    @Test
    void theFilterFindsAFunctionsNameAndAControlAndOutlivesAReload() throws IOException {
        open(merged());
        page.locator("[name=text]").fill("is_unique");
        assertThat(rows()).hasText(SCENARIO);
        page.locator("[name=text]").fill("true-at-two");
        page.locator("[name=subject]").selectOption("java");
        page.navigate(page.url());
        assertThat(rows()).hasText(SCENARIO + " true-at-two");
        assertThat(page.locator("[name=subject]")).hasValue("java");
    }

    @Test
    void theKeyboardAloneCopiesAReplayCommand() throws IOException {
        open(merged());
        page.locator(".bug .copy").press("Enter");
        assertThat(page.locator(".bug .copy")).hasText("Copied");
        page.locator("[name=text]").press("Control+v");
        assertThat(page.locator("[name=text]")).hasValue("reftorture replay w.json");
    }

    @Test
    void usersTextStaysText() throws IOException {
        String text = "\"'></title></pre></svg><blink>x</blink>";
        open(withHistoryOf(text, Findings.ofSaved(List.of(allText(text)), List.of(cleanWith()))));
        assertThat(page.locator("blink")).hasCount(0);
        assertThat(page.locator("h1")).hasText("Defect found in " + text);
        page.locator("[name=subject]").selectOption(text);
        assertThat(rows()).hasText(text);
    }

    @Test
    void ninetyNightsFitOneRowAndOnAPhoneWrapWithoutScrolling() throws IOException {
        open(findings("Pa ".repeat(100) + "Fb Fb"));
        Locator nights = page.locator(".still-failing .strip .mark");
        assertThat(nights).hasCount(90);
        assertThat(nights.last()).hasAttribute("title", "tonight at commit b: defect");
        assertThat(nights.last().boundingBox().y).isEqualTo(nights.first().boundingBox().y);
        assertThat(page.locator("#history svg")).isVisible();
        page.setViewportSize(360, 700);
        assertThat(page.evaluate(OVERFLOW)).isEqualTo(0);
        page.locator(".still-failing a").click();
        assertThat(page.locator(":target")).isInViewport();
    }

    @Test
    void tenThousandCellsCanBeFilteredAndFollowed() throws IOException {
        open(saved(large(10_000)));
        page.locator("[name=text]").fill("scenario-999");
        assertThat(page.locator("#filter output")).hasText("1 row");
        page.locator("#matrix tr:not([hidden]) td a").first().click();
        assertThat(page.locator(":target")).isInViewport();
    }
}
