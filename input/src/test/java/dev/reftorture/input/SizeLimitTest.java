package dev.reftorture.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SizeLimitTest {
    private static final SizeLimit LIMIT = SizeLimit.mebibytes(1);

    @TempDir
    private Path folder;

    @Test
    void theLimitItselfIsReadAndOneByteMoreIsRefused() throws IOException {
        byte[] content = new byte[1 << 20];
        new Random(1).nextBytes(content);
        Path file = Files.write(folder.resolve("a"), content);
        assertThat(LIMIT.read(file)).isEqualTo(content);
        Files.write(file, new byte[(1 << 20) + 1]);
        assertThatThrownBy(() -> LIMIT.read(file)).hasMessage(file + ": larger than the limit of 1 MiB");
    }

    @Test
    void anEndlessStreamIsRefusedThoughItHasNoSize() {
        assertThatThrownBy(() -> LIMIT.read(Path.of("/dev/zero")))
                .hasMessage("/dev/zero: larger than the limit of 1 MiB");
    }

    @Test
    void whatIsNoFileIsNamedInPlainWords() throws IOException {
        assertThatThrownBy(() -> LIMIT.read(folder)).hasMessage(folder + ": a folder, not a file");
        assertThatThrownBy(() -> LIMIT.read(folder.resolve("a"))).hasMessage(folder + "/a: no such file");
        Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
        assertThatThrownBy(() -> LIMIT.read(loop)).hasMessageStartingWith(loop + ": cannot be read: ");
    }

    @Test
    void aRefusalThatQuotesAHugeWordKeepsItsTwoEnds() {
        assertThat(new BadInputException("a:1", "'" + "x".repeat(1 << 20) + "' is unknown").getMessage())
                .startsWith("a:1: 'xx")
                .endsWith("xx' is unknown")
                .hasSizeLessThan(500);
    }
}
