package dev.reftorture.reports.view;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Hands out names that are unique on the page and safe in a URL and as a file's name. */
final class Anchors {
    private static final Pattern UNSAFE = Pattern.compile("[^a-z0-9]+");
    private static final int LONGEST = 160;

    private final Map<String, Integer> uses = new HashMap<>();

    String claim(String... parts) {
        String whole = String.join("\n", parts);
        String name = Arrays.stream(parts)
                .map(part -> UNSAFE.matcher(part.toLowerCase(Locale.ROOT)).replaceAll("-"))
                .collect(Collectors.joining("."));
        if (name.length() > LONGEST || whole.chars().anyMatch(c -> c > 127)) {
            name = name.substring(0, Math.min(name.length(), LONGEST)) + "." + Integer.toHexString(whole.hashCode());
        }
        int use = uses.merge(name, 1, Integer::sum);
        return use == 1 ? name : name + "_" + use;
    }
}
