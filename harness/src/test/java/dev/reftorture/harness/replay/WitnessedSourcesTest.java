package dev.reftorture.harness.replay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.harness.witness.Origin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WitnessedSourcesTest {
    @TempDir
    private Path folder;

    @Test
    void pathsCountFromTheFolderOfTheCheck() throws IOException {
        Files.createFile(folder.resolve("ref.c"));
        WitnessedSources sources = witnessed("-I include -D A=1 -std=c11 -O2 -lm");
        assertThat(sources.accepted().files()).containsExactly(folder + "/ref.c");
        assertThat(sources.accepted().flags())
                .containsExactly("-I" + folder + "/include", "-DA=1", "-std=c11", "-O2", "-lm");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-fplugin=x.so",
                "-fpass-plugin=x.so",
                "-wrapper x",
                "-Bx",
                "-specs=x",
                "@x",
                "-Wl,-plugin,x",
                "-Wp,-MD,x",
                "-Xclang -fplugin",
                "-mllvm=x",
                "-D -fplugin=x.so",
                "-o x"
            })
    void aFlagThatCouldRunOrWriteSomethingIsLeftOutAndNamed(String flags) {
        WitnessedSources sources = witnessed(flags);
        assertThat(sources.accepted().flags()).isEmpty();
        assertThat(sources.announcement()).contains("Leaving out");
    }

    private WitnessedSources witnessed(String flags) {
        return new WitnessedSources(
                new Origin.Checked(folder.toString(), List.of("ref.c"), List.of(flags.split(" ", -1))),
                List.of(),
                null);
    }
}
