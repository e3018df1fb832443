package dev.reftorture.scenarios;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** How a child JVM ended, and what it wrote to standard error. */
record ChildJvm(int exitCode, String errors) {
    private static final Pattern ADDRESS = Pattern.compile("(alloc   |moved to )?(0x\\p{XDigit}+)");

    static ChildJvm run(Path folder, Map<String, String> variables, Class<?> main, String... arguments)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--enable-native-access=ALL-UNNAMED",
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        command.addAll(List.of(arguments));
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectOutput(ProcessBuilder.Redirect.DISCARD);
        // The launcher announces each of these options on standard error.
        builder.environment().keySet().removeIf(name -> name.startsWith("ORI_") || name.matches(".*JAVA.*_OPTIONS"));
        builder.environment().putAll(variables);
        Process child = builder.start();
        String errors = new String(child.getErrorStream().readAllBytes(), UTF_8);
        return new ChildJvm(child.waitFor(), errors);
    }

    /** Calls the objects #1, #2 and so on as they appear. An address that is allocated again is a new object. */
    static String numberObjects(String text) {
        Map<String, Integer> numbers = new HashMap<>();
        int[] latest = {0};
        return ADDRESS.matcher(text).replaceAll(match -> {
            if (match.group(1) != null || !numbers.containsKey(match.group(2))) {
                numbers.put(match.group(2), ++latest[0]);
            }
            return (match.group(1) == null ? "" : match.group(1)) + "#" + numbers.get(match.group(2));
        });
    }
}
