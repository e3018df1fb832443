package dev.reftorture.reports.io;

import java.util.regex.Pattern;

/** The files that every report has. Their names are common ones, so each is known by how it begins. */
public enum ReportFile {
    RESULTS("results.json", "\\{.*\"(format|hosts|cells)\"\\s*:"),
    DIGEST("digest.json", "\"digestOf\"\\s*:"),
    PAGE("index.html", "<title>reftorture: "),
    SUMMARY("summary.md", "\\A## reftorture: "),
    JUNIT("junit.xml", "<testsuites name=\"reftorture\""),
    OUTCOMES("outcomes.csv", "\\Ascenario,subject,variant,engine,");

    private final String fileName;
    private final Pattern beginning;

    ReportFile(String fileName, String beginning) {
        this.fileName = fileName;
        this.beginning = Pattern.compile(beginning, Pattern.DOTALL);
    }

    public String fileName() {
        return fileName;
    }

    /** An empty file counts too: a power cut can leave one, and it holds nothing to lose. */
    boolean couldBeginWith(String text) {
        return text.isBlank() || beginning.matcher(text).find();
    }
}
