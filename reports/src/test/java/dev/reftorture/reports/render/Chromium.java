package dev.reftorture.reports.render;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Playwright;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The system's Chromium or Chrome, from {@code CHROMIUM} or the path. Playwright downloads no browser. */
final class Chromium implements AutoCloseable {
    private final Path executable = executable();
    private final Playwright playwright =
            Playwright.create(new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
    private final Browser browser =
            playwright.chromium().launch(new BrowserType.LaunchOptions().setExecutablePath(executable));

    Browser browser() {
        return browser;
    }

    @Override
    public void close() {
        playwright.close();
    }

    /** Whether the host is declared to have no browser. Without that, a missing one fails the tests. */
    static boolean isWaived() {
        return "none".equals(System.getenv("CHROMIUM"));
    }

    private static Path executable() {
        String chosen = System.getenv().getOrDefault("CHROMIUM", "");
        return (chosen.isEmpty() ? Stream.of("chromium", "google-chrome") : Stream.of(chosen))
                .flatMap(name -> Pattern.compile(File.pathSeparator)
                        .splitAsStream(System.getenv("PATH"))
                        .map(folder -> Path.of(folder).resolve(name)))
                .filter(Files::isExecutable)
                // A snap has a /tmp of its own, and cannot open the pages that the tests write.
                .filter(browser -> !browser.startsWith("/snap"))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("Install Chromium or Google Chrome, though not as a snap,"
                        + " or set CHROMIUM to its path. CHROMIUM=none skips the tests that need it."));
    }
}
