package dev.reftorture.harness.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class SharedCacheTest {
    private static final String ONE_CLAIM =
            "run --profile smoke --engine sc --subject c --scenario inc-dec/two-increments --out ";

    /** Neither run gets to compile the runtime until the other is about to, so both find the cache empty. */
    private static final String MEETING_COMPILER = """
            #!/bin/sh
            case "$*" in *ORI_NO_DIAGNOSTICS*)
                touch "$RUN.came"
                until [ -e first.came ] && [ -e second.came ]; do sleep 0.05; done
            esac
            exec cc "$@"
            """;

    @TempDir
    Path folder;

    @Test
    @Timeout(value = 5, unit = TimeUnit.MINUTES)
    void twoRunsThatFillOneCacheAtOnceBothPass() throws Exception {
        Files.setPosixFilePermissions(
                Files.writeString(folder.resolve("meeting-cc"), MEETING_COMPILER),
                PosixFilePermissions.fromString("rwx------"));
        for (Process run : List.of(start("first"), start("second"))) {
            String output = new String(run.getInputStream().readAllBytes(), UTF_8);
            assertThat(run.waitFor()).as(output).isZero();
            assertThat(output).contains("PASS: 2 of 2");
        }
        assertThat(folder.toFile().list()).contains("first.came", "second.came");
        assertThat(folder.resolve("cache/reftorture/scratch")).isEmptyDirectory();
    }

    private Process start(String name) throws Exception {
        return new Launch(folder)
                .under("env", "RUN=" + name, "CC=" + folder.resolve("meeting-cc"))
                .under("XDG_CACHE_HOME=" + folder.resolve("cache"))
                .start(ONE_CLAIM + name);
    }
}
