package dev.reftorture.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The exit code, the text and the results of each command, held against files. After a change that is meant, run with
 * {@code -Dreftorture.pin=true} and read the difference.
 */
class PinnedOutputTest {
    private static final Path RESOURCES = Path.of("src/test/resources");
    private static final Path CHECK = RESOURCES.resolve("dev/reftorture/harness/check");

    /** Fields that change from one run or host to the next, or that other fields repeat. */
    private static final List<String> LEFT_OUT = List.of("host", "millis", "engineMillis", "graph");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run          | run --engine tso,rc11 --subject c,java --scenario is-unique/read-after-unique --out @out
            run-design   | run --engine rc11 --subject finalizer --scenario design/resurrection --out @out
            check-pass   | check @relaxed-unique.c --engine rc11 --out @out -- -DFIXED
            check-fail   | check @two-bugs.c --engine rc11 --out @out
            check-unseen | check @simple.c --engine sc --out @out -- -DIN_RETAIN=read(-1,o,0)
            audit        | audit @relaxed-unique.c -- -DFIXED
            audit-fail   | audit @relaxed-unique.c
            soak         | soak --seed 1 --subject java --variant pass-no-dead-parameter --out @out
            replay       | replay @built-in-c.json
            replay-soak  | replay @soak-threads.json
            """)
    void aCommandSaysWhatItsFileHas(String name, String command) throws IOException {
        for (Path input : List.of(
                CHECK.resolve("field-bugs/relaxed-unique.c"),
                CHECK.resolve("designs/simple.c"),
                CHECK.resolve("../witness/built-in-c.json"),
                CHECK.resolve("../witness/soak-threads.json"),
                RESOURCES.resolve("cases/two-bugs.c"))) {
            Files.copy(input, folder.resolve(input.getFileName()));
        }
        StringWriter text = new StringWriter();
        int exitCode = Main.commandLine()
                .setOut(new PrintWriter(text, true))
                .setErr(new PrintWriter(new StringWriter()))
                .execute(Stream.of(command.split(" "))
                        .map(word -> word.replace("@", folder + "/"))
                        .toArray(String[]::new));

        String actual = ("exit " + exitCode + "\n\n" + text + "\n" + cells())
                .replace(folder + "/", "")
                .replaceAll("ran in \\d+ s", "ran in N s")
                .replaceAll("\\b((core|kit|steps|ownership|finalizer)\\.[ch]|\\w+\\.java):\\d+", "$1:N");
        Path pinned = RESOURCES.resolve("pinned/" + name + ".txt");
        if (Boolean.getBoolean("reftorture.pin")) {
            Files.writeString(pinned, actual);
        }
        assertThat(actual).isEqualTo(Files.readString(pinned));
    }

    /** Of cells that differ only in their scenario and counts, the first is given whole. */
    private String cells() throws IOException {
        Path file = folder.resolve("out/results.json");
        StringBuilder text = new StringBuilder();
        Set<String> kinds = new HashSet<>();
        for (JsonNode cell :
                Files.exists(file) ? new ObjectMapper().readTree(file.toFile()).get("cells") : List.<JsonNode>of()) {
            String kind = Stream.of("subject", "variant", "engine", "verdict")
                    .map(field -> cell.get(field).asText())
                    .collect(Collectors.joining(" "));
            text.append(cell.get("scenario").asText() + " " + kind + " " + cell.get("samples") + "\n");
            if (kinds.add(kind)) {
                describe(cell, text);
            }
        }
        return text.toString();
    }

    private static void describe(JsonNode object, StringBuilder text) {
        object.properties().forEach(field -> {
            if (field.getValue().isObject() && !LEFT_OUT.contains(field.getKey())) {
                describe(field.getValue(), text);
            } else if (!LEFT_OUT.contains(field.getKey())) {
                String value = field.getValue().isTextual()
                        ? field.getValue().asText()
                        : field.getValue().toString();
                text.append((field.getKey() + ": " + value).indent(4).replaceAll("(?m) +$", ""));
            }
        });
    }
}
