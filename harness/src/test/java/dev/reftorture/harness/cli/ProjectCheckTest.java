package dev.reftorture.harness.cli;

import static dev.reftorture.harness.cli.Launch.inProcess;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.reftorture.harness.cli.Launch.Ended;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code --compile-commands}, on the example project. */
class ProjectCheckTest {
    private static final Path PROJECT =
            Path.of("../examples/project").toAbsolutePath().normalize();
    private static final Path ADAPTER = PROJECT.resolve("test/ref.c");

    @TempDir
    private Path folder;

    private final List<Map<String, Object>> entries = new ArrayList<>();

    @Test
    void eachSourceHasItsOwnFlagsInACheckAnAuditAndAReplay() throws IOException {
        Path commands = commands("-DBLOB_RELAXED");
        Ended check = inProcess("check", ADAPTER, "--compile-commands", commands, "--engine", "rc11", "--out", folder);
        assertThat(check.exitCode()).as(check.output()).isOne();
        assertThat(check.output()).contains("count 2 -> 1, release", "count.c:9  release -> acq_rel");
        Path witness = folder.resolve("witnesses/shared.release+release.ref.c.rc11.json");
        assertThat(inProcess("replay", witness).exitCode()).isOne();

        entries.clear();
        commands("");
        assertThat(inProcess("replay", witness).exitCode()).isZero();
        assertThat(inProcess("audit", ADAPTER, "--compile-commands", folder).output())
                .containsPattern("count.c:11 +read-modify-write +acq_rel +acq_rel");
    }

    @Test
    void ofThousandsOfSourcesOnlyThoseThatAreNeededAreCompiled() throws IOException {
        for (int number = 0; number < 5_000; number++) {
            Path other = Files.writeString(
                    folder.resolve(number + ".c"), "#error not needed\nint other" + number + "(void) { return 0; }\n");
            entries.add(Map.of("directory", folder.toString(), "file", other.toString(), "command", "cc -c " + other));
        }
        Ended check = inProcess("check", ADAPTER, "--compile-commands", commands(""), "--engine", "sc");
        assertThat(check.exitCode()).as(check.output()).isZero();
    }

    @Test
    void nothingInTheFileIsRunAndWhatWasLeftOutIsNamed() throws IOException {
        Path mark = folder.resolve("ran");
        Ended check = inProcess(
                "check",
                ADAPTER,
                "--compile-commands",
                commands("-wrapper touch," + mark + " -fplugin=none.so"),
                "--engine",
                "sc");
        assertThat(check.exitCode()).as(check.output()).isZero();
        assertThat(check.output()).contains("compiled without", "-fplugin=none.so");
        assertThat(mark).doesNotExist();
    }

    @Test
    void flagsPastedFromABuildWriteNothing() throws Exception {
        Files.copy(Path.of("../examples/program/race.c"), folder.resolve("race.c"));
        assertThat(new Launch(folder)
                        .run("check race.c --engine sc -- -MD -MT x.o -MF x.d -c -o x.o")
                        .exitCode())
                .isZero();
        assertThat(folder.toFile().list()).containsExactly("race.c");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
    [                                                       | it is not JSON
    {}                                                      | it is not a list of compile commands
    []                                                      | it has no entry for a source of C or C++
    [{"directory": ".", "file": "a.c"}]                     | entry 1: it has no command and no arguments
    [{"directory": ".", "file": "a.c", "command": "cc 'a"}] | entry 1: its command has a quote that is not closed
    """)
    void aBadFileIsRefusedWithItsFault(String text, String fault) throws IOException {
        Path commands = Files.writeString(folder.resolve("compile_commands.json"), text);
        Ended check = inProcess("check", ADAPTER, "--compile-commands", commands);
        assertThat(check.exitCode()).isEqualTo(2);
        assertThat(check.output()).contains("compile_commands.json: " + fault);
    }

    /** Has both forms of an entry, and paths that count from the entry's folder. */
    private Path commands(String flagsOfTheCount) throws IOException {
        String sources = PROJECT.resolve("src").toString();
        entries.add(Map.of(
                "directory",
                sources,
                "file",
                "blob.c",
                "arguments",
                List.of("cc", "-I", "../include", "-c", "-o", "blob.o", "blob.c")));
        entries.add(Map.of(
                "directory",
                sources,
                "file",
                "count.c",
                "command",
                "ccache cc " + flagsOfTheCount + " -MD -MF count.d -o count.o -c 'count.c'"));
        Path file = folder.resolve("compile_commands.json");
        new ObjectMapper().writeValue(file.toFile(), entries);
        return file;
    }
}
