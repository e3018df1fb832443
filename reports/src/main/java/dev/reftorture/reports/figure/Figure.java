package dev.reftorture.reports.figure;

import java.util.List;

/**
 * A picture, whose shapes take their looks from the classes of {@code figure.css}.
 *
 * @param name its file's name, without the ending
 */
public record Figure(String name, String title, int width, int height, List<Shape> shapes) {
    /** The width of a character in the figures' monospaced font, rounded up. */
    static final double CHARACTER = 7.3;

    public sealed interface Shape {}

    public record Box(String style, int x, int y, int width, int height) implements Shape {}

    public record Stroke(String style, String path) implements Shape {}

    public record Text(String style, int x, int y, String text) implements Shape {}

    static int widthOf(String text) {
        // East Asian characters and emoji take two cells.
        int cells = text.length();
        for (int at = 0; at < text.length(); at++) {
            cells += text.charAt(at) >= 0x2E80 && !Character.isSurrogate(text.charAt(at)) ? 1 : 0;
        }
        return (int) Math.ceil(CHARACTER * cells);
    }
}
