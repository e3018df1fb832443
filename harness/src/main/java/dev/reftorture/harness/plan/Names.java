package dev.reftorture.harness.plan;

import dev.reftorture.reports.results.Named;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Matches what a user typed against names, in any letter case. */
public final class Names {
    private static final int LONGEST_LISTING = 8;

    private Names() {}

    public static <T extends Named> T one(String kind, String typed, List<T> known) {
        return known.stream()
                .filter(candidate -> candidate.id().equalsIgnoreCase(typed.strip()))
                .findFirst()
                .orElseThrow(
                        () -> noMatch(kind, typed, known.stream().map(Named::id).toList()));
    }

    /**
     * Selects by globs with {@code *} and {@code ?}, where a family's name stands for all its members. No globs select
     * everything. Each glob must match, so that a typing error cannot quietly shrink a run.
     */
    public static <T> List<T> matching(String kind, List<String> globs, List<T> known, Function<T, String> name) {
        List<String> names = known.stream().map(name).toList();
        for (String glob : globs) {
            if (names.stream().noneMatch(candidate -> matches(glob, candidate))) {
                throw noMatch(kind, glob, names);
            }
        }
        return known.stream()
                .filter(candidate ->
                        globs.isEmpty() || globs.stream().anyMatch(glob -> matches(glob, name.apply(candidate))))
                .toList();
    }

    private static boolean matches(String glob, String name) {
        String regex = Arrays.stream(glob.strip().splitWithDelimiters("[*?]", -1))
                .map(part -> switch (part) {
                    case "*" -> ".*";
                    case "?" -> ".";
                    default -> Pattern.quote(part);
                })
                .collect(Collectors.joining("", "(?i)", "(/.*)?"));
        return name.matches(regex);
    }

    private static UsageException noMatch(String kind, String typed, List<String> names) {
        String wanted = typed.toLowerCase(Locale.ROOT).replace("*", "");
        String suggestion = names.stream()
                .min(Comparator.comparingInt(name -> distanceToAnyPart(wanted, name)))
                .filter(name -> distanceToAnyPart(wanted, name) <= Math.max(1, wanted.length() / 3))
                .map(name -> " Did you mean " + name + "?")
                .orElse("");
        String choices = names.size() <= LONGEST_LISTING
                ? " The choices are " + String.join(", ", names) + "."
                : " `reftorture list` shows them all.";
        return new UsageException("No " + kind + " matches '" + typed + "'." + suggestion + choices);
    }

    private static int distanceToAnyPart(String typed, String name) {
        int slash = name.indexOf('/');
        int toParts =
                Math.min(distance(typed, name.substring(slash + 1)), distance(typed, name.substring(0, slash + 1)));
        return slash < 0 ? distance(typed, name) : Math.min(distance(typed, name), toParts);
    }

    /** Levenshtein's. */
    private static int distance(String from, String to) {
        int[] row = new int[to.length() + 1];
        Arrays.setAll(row, column -> column);
        for (int i = 1; i <= from.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= to.length(); j++) {
                int replaced = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[to.length()];
    }
}
