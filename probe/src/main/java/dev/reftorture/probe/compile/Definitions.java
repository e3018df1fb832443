package dev.reftorture.probe.compile;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Guesses which of a project's sources defines a symbol, without compiling any. It reads what stands outside every
 * function and class, and follows neither macros nor conditions, so each guess must be checked.
 */
final class Definitions {
    private static final Pattern TOKEN = Pattern.compile(
            "(?m)^[ \\t]*+#(?:[^\\n\\\\]++|\\\\\\r?\\n?)*+|//.*+|/\\*(?s:.*?)\\*/|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|'(?:[^'\\\\\\n]|\\\\.){1,4}'|\\w++|[{};(=]");
    private static final Pattern NAME = Pattern.compile("[A-Za-z_]\\w*");

    /** The words of one definition, up to its body or its value. */
    private record Heading(Path file, Set<String> words) {}

    private final Map<String, List<Heading>> byWord = new HashMap<>();

    Definitions(List<Path> files) {
        files.parallelStream()
                .flatMap(file -> headingsIn(file).stream())
                .toList()
                .forEach(heading -> heading.words.forEach(word ->
                        byWord.computeIfAbsent(word, _ -> new ArrayList<>()).add(heading)));
    }

    /** Takes a name as its author spells it, with no parameters. The likeliest comes first. */
    List<Path> candidates(String name) {
        String plain = name.replaceAll("\\[abi:\\w+]|(?<=operator)\\W.*|^.* for ", "");
        for (String before = ""; !before.equals(plain); plain = plain.replaceAll("<[^<>]*>", "")) {
            before = plain;
        }
        List<String> words =
                NAME.matcher(plain).results().map(MatchResult::group).toList();
        return words.isEmpty()
                ? List.of()
                : byWord.getOrDefault(words.getLast(), List.of()).stream()
                        .sorted(Comparator.comparingLong(heading ->
                                -words.stream().filter(heading.words::contains).count()))
                        .map(Heading::file)
                        .distinct()
                        .toList();
    }

    private static List<Heading> headingsIn(Path file) {
        String text;
        try {
            text = Files.readString(file, StandardCharsets.ISO_8859_1);
        } catch (IOException notGeneratedYet) {
            return List.of();
        }
        List<Heading> headings = new ArrayList<>();
        Set<String> words = new HashSet<>();
        int depth = 0;
        for (Matcher token = TOKEN.matcher(text); token.find(); ) {
            char first = text.charAt(token.start());
            if (first == '}') {
                // The two arms of an #if may each open a brace, so one that starts a line closes all.
                depth = token.start() > 0 && text.charAt(token.start() - 1) == '\n' ? 0 : Math.max(0, depth - 1);
                words = depth == 0 ? new HashSet<>() : words;
            } else if (depth > 0) {
                depth += first == '{' ? 1 : 0;
            } else if (first == '{' || first == ';') {
                boolean isScope = first == '{'
                        && !words.contains("(")
                        && (words.contains("namespace") || words.equals(Set.of("extern")));
                if (!isScope && isADefinition(words, first == '{')) {
                    headings.add(new Heading(file, words));
                }
                depth = first == '{' && !isScope ? 1 : 0;
                words = new HashSet<>();
            } else if (first == '(' || first == '=' || Character.isJavaIdentifierStart(first)) {
                words.add(token.group());
            }
        }
        return headings;
    }

    /** What has parentheses and no body may be a macro that defines, or a variable with a constructor. */
    private static boolean isADefinition(Set<String> words, boolean hasBody) {
        return !words.contains("static")
                && !words.contains("typedef")
                && !words.contains("using")
                && (hasBody || words.contains("=") || !words.contains("extern"));
    }
}
