package dev.reftorture.harness.text;

import dev.reftorture.reports.render.Printable;
import java.util.List;
import java.util.Locale;

/** Sentences for a terminal. */
public final class Prose {
    private static final int WIDTH = 100;
    private static final int MOST_LISTED = 4;

    private Prose() {}

    /** Later lines are indented as far as the label reaches. */
    public static List<String> wrap(String label, String text) {
        String broken = text.replaceAll("(\\S.{0," + (WIDTH - label.length() - 1) + "})(?: +|\\n|$)", "$1\n");
        return (label + broken.strip().replace("\n", "\n" + " ".repeat(label.length())))
                .lines()
                .toList();
    }

    /** A verdict and what it is about, such as a scenario, a subject and an engine. */
    public static String heading(String verdict, String... about) {
        return Printable.line(verdict + "  " + String.join("  ", about));
    }

    public static String paragraph(String text) {
        return String.join("\n", wrap("", text)) + "\n";
    }

    public static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    public static String some(List<String> names) {
        return some(names, MOST_LISTED);
    }

    public static String some(List<String> names, int most) {
        return names.size() <= most
                ? String.join(", ", names)
                : String.join(", ", names.subList(0, most)) + " and " + (names.size() - most) + " more";
    }
}
