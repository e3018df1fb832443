package dev.reftorture.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class LitmusCommandTest {
    private static final String RACY = """
            C racy
            { }
            P0 (int* x) { *x = 1; }
            P1 (int* x) { int r = *x; }
            exists (1:r=1)
            """;

    @TempDir
    private Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    private int litmus(String... arguments) {
        return new CommandLine(new LitmusCommand())
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(arguments);
    }

    private String save(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    @Test
    void aRaceIsAnAnswerUnderTheDefaultModel() throws IOException {
        assertThat(litmus(save("a b.litmus", RACY))).isZero();
        assertThat(out.toString().lines())
                .startsWith("Test racy Allowed", "States 2")
                .contains("Undef");
    }

    @Test
    void aModelIsNamedInAnyCase() throws IOException {
        assertThat(litmus("--model", "ARMv8", save("a.litmus", RACY))).isZero();
        assertThat(out.toString().lines()).contains("Ok");
    }

    @Test
    void aNearMissOfAModelSuggestsItsName() throws IOException {
        assertThat(litmus("--model", "c11", save("a.litmus", RACY))).isNotZero();
        assertThat(err.toString()).contains("Did you mean rc11?");
    }

    @Test
    void aBadFileIsNamedAndTheOthersStillRunInOrder() throws IOException {
        String bad = save("bad.litmus", RACY.replace("*x = 1;", "goto out;"));
        String missing = folder.resolve("missing").toString();
        assertThat(litmus(save("1", RACY), bad, missing, save("2", RACY.replace("racy", "last"))))
                .isEqualTo(2);
        assertThat(out.toString().lines().filter(line -> line.startsWith("Test")))
                .containsExactly("Test racy Allowed", "Test last Allowed");
        assertThat(err.toString().lines())
                .containsExactly(
                        "reftorture: " + bad + ":3: 'goto' is not supported",
                        "reftorture: " + missing + ": no such file");
    }

    @Test
    void aSearchThatCannotFinishPrintsNoStates() throws IOException {
        String writes = "(atomic_int* x) {" + "atomic_store(x, 1);".repeat(100) + "}\n";
        assertThat(litmus("--budget", "1s", save("huge", "C huge\n{}\nP0" + writes + "P1" + writes)))
                .isEqualTo(3);
        assertThat(out.toString()).isEmpty();
        assertThat(err.toString()).contains("inconclusive", "time limit");
    }
}
