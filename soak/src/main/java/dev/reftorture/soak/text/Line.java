package dev.reftorture.soak.text;

import dev.reftorture.input.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One line of the text form, read from left to right. */
final class Line {
    private static final Pattern NAME = Pattern.compile("[A-Za-z_][A-Za-z_0-9]*");
    private static final Pattern NUMBER = Pattern.compile("-?[0-9]+");
    private static final int LONGEST_QUOTE = 20;

    private final String place;
    private final String text;
    private int at;

    Line(String place, String text) {
        int comment = text.indexOf('#');
        this.place = place;
        this.text = comment < 0 ? text : text.substring(0, comment);
    }

    boolean isAtEnd() {
        while (at < text.length()
                && (Character.isWhitespace(text.charAt(at)) || Character.isSpaceChar(text.charAt(at)))) {
            at++;
        }
        return at == text.length();
    }

    boolean sees(String symbol) {
        return !isAtEnd() && text.startsWith(symbol, at);
    }

    boolean takes(String symbol) {
        boolean found = sees(symbol);
        at += found ? symbol.length() : 0;
        return found;
    }

    void expect(String symbol) {
        if (!takes(symbol)) {
            throw expected("'" + symbol + "'");
        }
    }

    void expectEnd() {
        if (!isAtEnd()) {
            throw expected("the end of the line");
        }
    }

    /** Whether the line has the symbol anywhere. */
    boolean has(String symbol) {
        return text.contains(symbol);
    }

    String name() {
        return next(NAME, "a name");
    }

    /** Keywords are taken in any letter case. */
    String keyword(String what, List<String> choices) {
        isAtEnd();
        int start = at;
        String word = next(NAME, what).toLowerCase(Locale.ROOT);
        if (!choices.contains(word)) {
            at = start;
            throw expected(choices.size() == 1 ? what : what + " (" + String.join(", ", choices) + ")");
        }
        return word;
    }

    void expectKeyword(String word) {
        keyword("'" + word + "'", List.of(word));
    }

    long number() {
        String digits = next(NUMBER, "a number");
        try {
            return Long.parseLong(digits);
        } catch (NumberFormatException tooLong) {
            throw problem("This number does not fit in 64 bits.");
        }
    }

    int index() {
        return Math.clamp(number(), Integer.MIN_VALUE, Integer.MAX_VALUE);
    }

    /** One item or more. */
    <T> List<T> separated(String separator, Supplier<T> item) {
        List<T> items = new ArrayList<>();
        do {
            items.add(item.get());
        } while (takes(separator));
        return List.copyOf(items);
    }

    <T> List<T> inParentheses(Supplier<T> item) {
        expect("(");
        List<T> items = sees(")") ? List.of() : separated(",", item);
        expect(")");
        return items;
    }

    BadInputException problem(String sentence) {
        return new BadInputException(place + ":" + (at + 1), sentence);
    }

    private String next(Pattern token, String what) {
        isAtEnd();
        Matcher matcher = token.matcher(text).region(at, text.length());
        if (!matcher.lookingAt()) {
            throw expected(what);
        }
        at = matcher.end();
        return matcher.group();
    }

    private BadInputException expected(String what) {
        String found = isAtEnd()
                ? "the end of the line"
                : "'"
                        + text.substring(at, Math.min(text.length(), at + LONGEST_QUOTE))
                                .replaceAll("\\p{C}", "?")
                                .strip()
                        + "'";
        return problem("Expected " + what + ", but found " + found + ".");
    }
}
