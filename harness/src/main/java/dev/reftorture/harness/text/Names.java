package dev.reftorture.harness.text;

import dev.reftorture.reports.results.Named;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Matches what a user typed against names, in any letter case. */
public final class Names {
    /** In characters. Only the scenarios are more, and `list` has those. */
    private static final int LONGEST_LISTING = 1000;

    private static final String IN_THE_LIST = "`reftorture list` shows them all.";

    private Names() {}

    public static <T extends Named> T one(String kind, String typed, List<T> known) {
        return known.stream()
                .filter(candidate -> candidate.id().equalsIgnoreCase(typed.strip()))
                .findFirst()
                .orElseThrow(
                        () -> noMatch(kind, typed, known.stream().map(Named::id).toList(), IN_THE_LIST));
    }

    /**
     * Selects by globs with {@code *} and {@code ?}, where a family's name stands for all its members. No globs select
     * everything. Each glob must match, so that a typing error cannot quietly shrink a run.
     */
    public static <T> List<T> matching(String kind, List<String> globs, List<T> known, Function<T, String> name) {
        return matching(kind, globs, known, name, IN_THE_LIST);
    }

    /** The same, with a sentence on where to find the names if they are too many to give. */
    public static <T> List<T> matching(
            String kind, List<String> globs, List<T> known, Function<T, String> name, String whereListed) {
        List<String> names = known.stream().map(name).toList();
        for (String glob : globs) {
            if (names.stream().noneMatch(candidate -> matches(glob, candidate))) {
                throw noMatch(kind, glob, names, whereListed);
            }
        }
        return known.stream()
                .filter(candidate ->
                        globs.isEmpty() || globs.stream().anyMatch(glob -> matches(glob, name.apply(candidate))))
                .toList();
    }

    private static boolean matches(String glob, String name) {
        String regex = Arrays.stream(glob.strip().replaceAll("\\*+", "*").splitWithDelimiters("[*?]", -1))
                .map(part -> switch (part) {
                    case "*" -> ".*";
                    case "?" -> ".";
                    default -> Pattern.quote(part);
                })
                .collect(Collectors.joining("", "(?iu)", "(/.*)?"));
        return name.matches(regex);
    }

    private static UsageException noMatch(String kind, String typed, List<String> names, String whereListed) {
        String listing = String.join(", ", names);
        String choices = listing.length() <= LONGEST_LISTING ? " The choices are " + listing + "." : " " + whereListed;
        return new UsageException(
                "No " + kind + " matches '" + typed + "'." + NearMiss.suggestion(typed, names) + choices);
    }
}
