package dev.reftorture.harness.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The command in a process of its own, in a folder whose files can stand in for those of the build. */
final class Launch {
    record Ended(int exitCode, String output) {}

    /** Most forks are over before the optimising compiler would pay, and it takes a third of their CPU time. */
    private static final String QUICK_JIT = "-XX:TieredStopAtLevel=1";

    private final Path folder;
    private final List<String> wrapper = new ArrayList<>();
    private boolean optimising;

    Launch(Path folder) {
        this.folder = folder;
    }

    /** The command in this JVM, which is far quicker where no signal, limit or other folder is needed. */
    static Ended inProcess(Object... arguments) {
        StringWriter output = new StringWriter();
        PrintWriter writer = new PrintWriter(output, true);
        String[] words = Arrays.stream(arguments).map(Object::toString).toArray(String[]::new);
        return new Ended(Main.commandLine().setOut(writer).setErr(writer).execute(words), output.toString());
    }

    /** Starts it by way of a command such as {@code env}. */
    Launch under(String... command) {
        wrapper.addAll(List.of(command));
        return this;
    }

    /** Replaces a resource under dev/reftorture, which is how a test breaks a runtime with no hook in the product. */
    Launch replacing(String resource, byte[] content) throws IOException {
        Path file = folder.resolve("shadow/dev/reftorture").resolve(resource);
        Files.createDirectories(file.getParent());
        Files.write(file, content);
        return this;
    }

    /** Leaves the forks' JIT as it is for users, which a long search or real stress needs. */
    Launch optimising() {
        optimising = true;
        return this;
    }

    Launch onOneCpu() throws IOException {
        String allowed = Files.readString(Path.of("/proc/self/status"))
                .replaceFirst("(?s).*Cpus_allowed_list:\\s*(\\d+).*", "$1");
        wrapper.addAll(List.of("taskset", "--cpu-list", allowed));
        return this;
    }

    /** Takes a program off the path. */
    Launch without(String program) throws IOException {
        Path others = Files.createDirectory(folder.resolve("path"));
        try (Stream<Path> all = Files.list(Path.of("/usr/bin"))) {
            for (Path kept : all.filter(file -> !file.endsWith(program)).toList()) {
                Files.createSymbolicLink(others.resolve(kept.getFileName()), kept);
            }
        }
        wrapper.addAll(List.of("env", "PATH=" + others));
        return this;
    }

    /** Arguments are separated by spaces. */
    Process start(String arguments) throws IOException {
        return builder(arguments).start();
    }

    private ProcessBuilder builder(String arguments) {
        List<String> command = new ArrayList<>(wrapper);
        command.addAll(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--enable-native-access=ALL-UNNAMED",
                QUICK_JIT,
                "-XX:+UseSerialGC",
                "-cp",
                folder.resolve("shadow") + File.pathSeparator + System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(List.of(arguments.split(" ", -1)));
        return new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
    }

    Ended run(String arguments) throws IOException, InterruptedException {
        ProcessBuilder builder = builder(arguments);
        if (!optimising) {
            builder.environment().put("JAVA_TOOL_OPTIONS", QUICK_JIT);
        }
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Ended(process.waitFor(), output.replaceFirst("^Picked up JAVA_TOOL_OPTIONS: .*\n", ""));
    }

    JsonNode results() throws IOException {
        return new ObjectMapper()
                .readTree(folder.resolve("reftorture-out/results.json").toFile());
    }

    /** Each cell as "subject variant engine verdict". */
    List<String> verdicts() throws IOException {
        return results()
                .get("cells")
                .valueStream()
                .map(cell -> String.join(
                        " ",
                        cell.get("subject").asText(),
                        cell.get("variant").asText("default"),
                        cell.get("engine").asText(),
                        cell.get("verdict").asText()))
                .toList();
    }
}
