package dev.reftorture.probe.compile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A header that the preprocessor entered, as a line marker in its output names it. */
record Inclusion(Path file, boolean system) {
    private static final String START = "\n# 1 \"";
    private static final Pattern MARKER = Pattern.compile(START + "([^\n\0]*)\" 1( 3)?");
    private static final Pattern ESCAPE = Pattern.compile("\\\\(?!000)([0-7]{3}|.)");
    private static final Pattern REFUSAL = Pattern.compile("byte order mark detected in '([^\n\0]*)', but encoding");

    /** The text has one character for each byte. */
    static Set<Inclusion> in(String preprocessed) {
        Set<Inclusion> all = new LinkedHashSet<>();
        Matcher marker = MARKER.matcher(preprocessed);
        for (int at = preprocessed.indexOf(START); at >= 0; at = preprocessed.indexOf(START, at + 1)) {
            if (marker.region(at, preprocessed.length()).lookingAt()) {
                all.add(new Inclusion(Path.of(unescaped(marker.group(1))).toAbsolutePath(), marker.group(2) != null));
            }
        }
        return all;
    }

    /** clang enters no header that has a wide byte-order mark, and names it only in its complaint. */
    static List<Inclusion> refusedIn(String complaint) {
        return REFUSAL.matcher(complaint)
                .results()
                .map(refusal -> new Inclusion(Path.of(refusal.group(1)).toAbsolutePath(), false))
                .toList();
    }

    /** clang spells each byte outside ASCII in octal. */
    private static String unescaped(String name) {
        String bytes = ESCAPE.matcher(name)
                .replaceAll(escape -> Matcher.quoteReplacement(
                        escape.group(1).length() == 1
                                ? escape.group(1)
                                : Character.toString(Integer.parseInt(escape.group(1), 8))));
        return new String(bytes.getBytes(ISO_8859_1), UTF_8);
    }
}
