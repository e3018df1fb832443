package dev.reftorture.probe.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
}
