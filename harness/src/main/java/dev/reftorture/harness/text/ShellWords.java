package dev.reftorture.harness.text;

import java.util.List;
import java.util.stream.Collectors;

/** Writes a command so that a reader can paste it into a shell. Nothing here runs one. */
public final class ShellWords {
    private ShellWords() {}

    public static String join(List<String> words) {
        return words.stream()
                .map(word -> word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }
}
