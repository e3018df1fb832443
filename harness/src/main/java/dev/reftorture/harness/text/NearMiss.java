package dev.reftorture.harness.text;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the name that a user meant to type. */
public final class NearMiss {
    private static final int SHORTEST_FRAGMENT = 3;

    private NearMiss() {}

    /** A sentence to append to a refusal, or nothing if no name is near. */
    public static String suggestion(String typed, List<String> names) {
        return of(typed, names).map(name -> " Did you mean " + name + "?").orElse("");
    }

    /** The name with the fewest slips, or else the shortest of which a part was typed. */
    public static Optional<String> of(String typed, List<String> names) {
        String wanted = letters(typed);
        Comparator<String> nearest = Comparator.comparingInt(name -> slipsToAnyPart(wanted, name));
        return names.stream()
                .min(nearest)
                .filter(name -> !wanted.isEmpty() && slipsToAnyPart(wanted, name) <= Math.max(1, wanted.length() / 3))
                .or(() -> names.stream()
                        .filter(name -> wanted.length() >= SHORTEST_FRAGMENT
                                && letters(name).contains(wanted))
                        .min(Comparator.comparingInt(String::length)));
    }

    /** The name that this one differs from by no more than so many slips. */
    public static Optional<String> within(int most, String typed, List<String> names) {
        return names.stream()
                .filter(name -> slips(letters(typed), letters(name)) <= most)
                .min(Comparator.comparingInt(name -> slips(letters(typed), letters(name))));
    }

    /** Neither letter case nor what stands between words counts as a slip. */
    private static String letters(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[-_*\\s]", "");
    }

    private static int slipsToAnyPart(String wanted, String name) {
        String whole = letters(name);
        int slash = whole.indexOf('/');
        return Stream.of(whole, whole.substring(slash + 1), slash < 0 ? whole : whole.substring(0, slash + 1))
                .mapToInt(part -> Math.abs(part.length() - wanted.length()) > part.length()
                        ? wanted.length()
                        : slips(wanted, part))
                .min()
                .orElseThrow();
    }

    /** How many letters are missing, extra, wrong, or swapped with the next. */
    private static int slips(String from, String to) {
        int[][] best = new int[from.length() + 1][to.length() + 1];
        for (int i = 0; i <= from.length(); i++) {
            for (int j = 0; j <= to.length(); j++) {
                if (i == 0 || j == 0) {
                    best[i][j] = i + j;
                    continue;
                }
                int replaced = best[i - 1][j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                best[i][j] = Math.min(replaced, Math.min(best[i - 1][j], best[i][j - 1]) + 1);
                if (i > 1
                        && j > 1
                        && from.charAt(i - 1) == to.charAt(j - 2)
                        && from.charAt(i - 2) == to.charAt(j - 1)) {
                    best[i][j] = Math.min(best[i][j], best[i - 2][j - 2] + 1);
                }
            }
        }
        return best[from.length()][to.length()];
    }
}
