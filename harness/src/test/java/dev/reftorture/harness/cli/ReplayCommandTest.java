package dev.reftorture.harness.cli;

import static dev.reftorture.harness.cli.Launch.inProcess;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.harness.cli.Launch.Ended;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The witnesses here were written by the first release. They must replay for ever, so never write them anew. */
class ReplayCommandTest {
    private static final Path RELEASED = Path.of("src/test/resources/dev/reftorture/harness/witness");

    private Path folder;

    @BeforeEach
    void copyTheCheckedSource(@TempDir Path temporary) throws IOException {
        folder = Files.createDirectory(temporary.resolve("my $(project); 'a'"));
        Files.copy(RELEASED.resolve("ref.c"), folder.resolve("ref.c"));
    }

    private Path witness(String name, String from, String to) throws IOException {
        String text = Files.readString(RELEASED.resolve(name + ".json"));
        return Files.writeString(
                folder.resolve(name + ".json"),
                text.replace("/project", folder.toString()).replace(from, to));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            built-in-c    | Data race on payload[0]
            built-in-java | Data race on payload[0]
            design        | Data race on payload[0]
            checked-armv8 | payload[0] is 100, stale
            soak-explored | after free
            soak-threads  | FAIL  soak/programs
            """)
    void aReleasedWitnessReplaysMoveForMove(String name, String failure) throws IOException {
        Ended ended = inProcess("replay", witness(name, "", ""));
        assertThat(ended.output()).contains(failure).doesNotContain("no longer follows", "Leaving out");
        assertThat(ended.exitCode()).isOne();
    }

    @Test
    void theKindOfAMoveIsTakenInAnyLetterCase() throws IOException {
        assertThat(inProcess("replay", witness("built-in-java", "\"read\"", "\"Read\""))
                        .output())
                .startsWith("FAIL");
    }

    @Test
    void aReleasedWitnessOfCheckSaysWhatItCompilesAndRunsNoProgramThatWasAddedToIt() throws IOException {
        Path program = Files.writeString(folder.resolveSibling("program"), "#!/bin/sh\ntouch \"$0.ran\"\n");
        Files.setPosixFilePermissions(program, PosixFilePermissions.fromString("rwx------"));
        String added = "\"compiler\": \"%s\", \"flags\": [\"-wrapper\", \"%<s\", \"-fplugin=%<s\",".formatted(program);
        Ended ended = inProcess("replay", witness("checked-rc11", "\"flags\" : [", added));
        assertThat(Path.of(program + ".ran")).doesNotExist();
        assertThat(ended.output().lines().toList().getFirst())
                .startsWith("Compiling and running ")
                .contains("/ref.c", " with -DUNIQUE_ORDER=__ATOMIC_RELAXED");
        assertThat(ended.output())
                .contains("Leaving out -wrapper " + program + " -fplugin=", "Data race on payload[0]")
                .doesNotContain("no longer follows");
        assertThat(ended.exitCode()).isOne();
    }

    @Test
    void aPassWithoutSomeOfTheFlagsIsInconclusiveUntilTheUserGivesThem() throws IOException {
        Path file = witness("checked-rc11", "RELAXED\"", "ACQUIRE\", \"-Wp,-DBROKEN\"");
        Ended without = inProcess("replay", file);
        assertThat(without.output()).contains("the flags that were left out may be what made it fail");
        assertThat(without.exitCode()).isEqualTo(3);
        assertThat(inProcess("replay", file, "--", "-DUNIQUE_ORDER=__ATOMIC_ACQUIRE")
                        .exitCode())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            built-in-c   | rc11           | other    | No engine matches 'other'
            built-in-c   | relaxed-unique | other    | There is no control 'other'
            built-in-c   | is-unique/     | other/   | no scenario 'other/read-after-unique'
            soak-threads | pop v1         | pop v9   | origin.program:5: v9 is not defined
            soak-threads | unique-at-two  | other    | that the soak does not have
            """)
    void anUnknownNameIsRefusedWithTheFile(String name, String from, String to, String cause) throws IOException {
        Path file = witness(name, from, to);
        Ended ended = inProcess("replay", file);
        assertThat(ended.output()).startsWith("reftorture: " + file).contains(cause);
        assertThat(ended.exitCode()).isEqualTo(2);
    }
}
