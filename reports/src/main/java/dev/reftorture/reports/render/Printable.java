package dev.reftorture.reports.render;

import java.util.regex.Pattern;

/** Keeps out characters that XML forbids, that steer a terminal, or that reverse the text around them. */
public final class Printable {
    private static final Pattern BREAKS = Pattern.compile("[\\t\\r\\n]+");

    private Printable() {}

    public static String of(String text) {
        char[] characters = text.toCharArray();
        for (int at = 0; at < characters.length; at++) {
            char c = characters[at];
            if (Character.isHighSurrogate(c)
                    && at + 1 < characters.length
                    && Character.isLowSurrogate(characters[at + 1])) {
                at++;
            } else if (isUnsafe(c)) {
                characters[at] = '\uFFFD';
            }
        }
        return new String(characters);
    }

    /** Also on one line. */
    public static String line(String text) {
        return BREAKS.matcher(of(text)).replaceAll(" ");
    }

    private static boolean isUnsafe(char c) {
        if (c < 0xA0) {
            return Character.isISOControl(c) && c != '\n' && c != '\r' && c != '\t';
        }
        return Character.isSurrogate(c) || c >= 0xFFFE || (c >= 0x202A && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
    }
}
