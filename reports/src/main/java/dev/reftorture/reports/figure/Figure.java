package dev.reftorture.reports.figure;

import dev.reftorture.reports.view.Words;
import java.util.ArrayList;
import java.util.List;

/**
 * A picture, whose shapes take their looks from the classes of {@code figure.css}.
 *
 * @param name its file's name, without the ending
 * @param notes where its data come from
 * @param top the least y of any shape
 */
public record Figure(
        String name, String title, List<String> notes, int top, int width, int height, List<Shape> shapes) {
    /** The width of a character in the figures' monospaced font, rounded up. */
    static final double CHARACTER = 7.3;

    private static final int NARROWEST_CAPTION = 480;
    private static final int MARGIN = 8;
    private static final int LINE = 15;

    public sealed interface Shape {}

    public record Box(String style, int x, int y, int width, int height) implements Shape {}

    public record Stroke(String style, String path) implements Shape {}

    public record Text(String style, int x, int y, String text) implements Shape {}

    Figure(String name, String title, List<String> notes, int width, int height, List<Shape> shapes) {
        this(name, title, notes, 0, width, height, shapes);
    }

    /** With its title above and its notes below, so that it can stand without the page. */
    public Figure captioned() {
        int wide = Math.max(width, NARROWEST_CAPTION);
        int characters = (int) ((wide - 2 * MARGIN) / CHARACTER);
        List<String> above = Words.wrap(title, characters);
        List<String> below = notes.stream()
                .flatMap(note -> Words.wrap(note, characters).stream())
                .toList();
        List<Shape> all = new ArrayList<>(shapes);
        for (int row = 0; row < above.size(); row++) {
            all.add(new Text("strong", MARGIN, (row - above.size() + 1) * LINE - MARGIN, above.get(row)));
        }
        for (int row = 0; row < below.size(); row++) {
            all.add(new Text("small", MARGIN, height + MARGIN + row * LINE, below.get(row)));
        }
        int raised = above.size() * LINE + 2 * MARGIN;
        return new Figure(
                name, title, notes, -raised, wide, raised + height + below.size() * LINE + MARGIN, List.copyOf(all));
    }

    static int widthOf(String text) {
        // East Asian characters and emoji take two cells.
        int cells = text.length();
        for (int at = 0; at < text.length(); at++) {
            cells += text.charAt(at) >= 0x2E80 && !Character.isSurrogate(text.charAt(at)) ? 1 : 0;
        }
        return (int) Math.ceil(CHARACTER * cells);
    }
}
