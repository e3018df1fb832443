package dev.reftorture.harness.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads and writes commands as a shell has them. Nothing here runs one. */
public final class ShellWords {
    private ShellWords() {}

    /** Reads quotes and backslashes as a shell does, and expands nothing. Empty if a quote is not closed. */
    public static Optional<List<String>> split(String command) {
        List<String> words = new ArrayList<>();
        StringBuilder word = null;
        char quote = 0;
        for (int index = 0; index < command.length(); index++) {
            char next = command.charAt(index);
            if (quote == 0 && Character.isWhitespace(next)) {
                word = end(word, words);
                continue;
            }
            word = word == null ? new StringBuilder() : word;
            if (next == '\\'
                    && index + 1 < command.length()
                    && (quote == 0 || (quote == '"' && "\"\\$`".indexOf(command.charAt(index + 1)) >= 0))) {
                word.append(command.charAt(++index));
            } else if (quote == 0 ? next == '"' || next == '\'' : next == quote) {
                quote = quote == 0 ? next : 0;
            } else {
                word.append(next);
            }
        }
        end(word, words);
        return quote == 0 ? Optional.of(words) : Optional.empty();
    }

    private static @Nullable StringBuilder end(@Nullable StringBuilder word, List<String> words) {
        if (word != null) {
            words.add(word.toString());
        }
        return null;
    }

    public static String join(List<String> words) {
        return words.stream()
                .map(word -> word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }
}
