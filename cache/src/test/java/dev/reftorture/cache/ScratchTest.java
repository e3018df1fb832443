package dev.reftorture.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScratchTest {
    private static final List<String> INPUTS = List.of("the same source");

    @TempDir
    Path cache;

    @Test
    void twoRunsThatBuildTheSameThingAtOnceBothGetTheWholeOfOne() throws IOException {
        try (Scratch slow = new Scratch(cache);
                Scratch fast = new Scratch(cache)) {
            Path entry = slow.cached(INPUTS, folder -> {
                Files.writeString(folder.resolve("library"), "slow");
                Path meanwhile = fast.cached(INPUTS, other -> Files.writeString(other.resolve("library"), "fast"));
                assertThat(meanwhile.resolve("library")).hasContent("fast");
            });
            assertThat(entry.resolve("library")).hasContent("fast");
        }
        assertThat(cache.resolve("scratch")).isEmptyDirectory();
    }

    @Test
    void aBuildThatFillsTheDiskIsNotCached() throws IOException {
        try (Scratch scratch = new Scratch(cache)) {
            assertThatThrownBy(() -> scratch.cached(INPUTS, folder -> {
                        Files.writeString(folder.resolve("library"), "half");
                        throw new IOException("No space left on device");
                    }))
                    .isInstanceOf(IOException.class);
        }
        assertThat(cache.resolve("built")).isEmptyDirectory();
    }

    @Test
    void whatAKilledBuildLeftGoesAndARunningOneStays() throws IOException {
        Path killed = new Scratch(cache).folder();
        Files.setLastModifiedTime(killed, FileTime.fromMillis(0));
        try (Scratch running = new Scratch(cache);
                Scratch _ = new Scratch(cache)) {
            assertThat(killed).doesNotExist();
            assertThat(running.folder()).exists();
        }
    }

    @ParameterizedTest
    @CsvSource({"library,empty", "library,changed", "library,deleted", "checksums.txt,empty", "checksums.txt,deleted"})
    void aDamagedResultIsBuiltAgainAndAWholeOneIsNot(String name, String damage) throws IOException {
        Path file = built("first").resolve(name);
        assertThat(built("second").resolve("library")).hasContent("first");
        switch (damage) {
            case "empty" -> Files.writeString(file, "");
            case "changed" -> Files.writeString(file, "fir5t");
            default -> Files.delete(file);
        }
        assertThat(built("third").resolve("library")).hasContent("third");
        assertThat(cache.resolve("scratch")).isEmptyDirectory();
    }

    private Path built(String content) throws IOException {
        try (Scratch scratch = new Scratch(cache)) {
            return scratch.cached(INPUTS, folder -> Files.writeString(folder.resolve("library"), content));
        }
    }
}
