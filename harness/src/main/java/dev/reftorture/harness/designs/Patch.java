package dev.reftorture.harness.designs;

import java.util.List;
import java.util.stream.Collectors;

/** A unified diff of one file. Hunks are found by their text, so an edit elsewhere in the file does not disturb them. */
record Patch(String name, String diff) {
    /** Throws unless each hunk fits in exactly one place: a control that changed nothing would be no control. */
    String applyTo(String source) {
        List<String> hunks = List.of(diff.split("(?m)^@@.*\n", -1));
        if (hunks.size() < 2) {
            throw new IllegalStateException(name + " has no hunk.");
        }
        String patched = source;
        for (String hunk : hunks.subList(1, hunks.size())) {
            String before = without('+', hunk);
            int place = patched.indexOf(before);
            if (place < 0 || place != patched.lastIndexOf(before)) {
                throw new IllegalStateException(name + " does not fit in exactly one place:\n" + before);
            }
            patched = patched.replace(before, without('-', hunk));
        }
        return patched;
    }

    private static String without(char sign, String hunk) {
        return hunk.lines()
                .filter(line -> line.isEmpty() || line.charAt(0) != sign)
                .map(line -> line.substring(Math.min(1, line.length())) + "\n")
                .collect(Collectors.joining());
    }
}
