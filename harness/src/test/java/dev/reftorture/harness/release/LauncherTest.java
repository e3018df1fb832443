package dev.reftorture.harness.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.harness.release.Shell.Ended;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When the launcher gives the JVM a start-up cache. A script stands in for the JVM, which takes long to make one. */
class LauncherTest {
    private static final String JAVA = """
            #!/bin/sh
            case $1 in -XX:AOTCacheOutput=*) echo classes >"${1#*=}" ;; esac
            echo "$*"
            exit "${JAVA_EXIT:-0}"
            """;

    private static final String REFTORTURE = "JAVA_HOME=$PWD/jdk top/bin/reftorture ";

    @TempDir
    Path folder;

    private Shell shell;

    @BeforeEach
    void unpack() throws Exception {
        shell = new Shell(folder);
        Files.writeString(folder.resolve("java"), JAVA);
        shell.outputOf("""
                install -D java jdk/bin/java
                install -D java jdk/bin/javac
                echo 'JAVA_VERSION="25.0.3"' >jdk/release
                install -D -t top/bin "$CHECKOUT/bin/reftorture"
                install -D -t top/scripts "$CHECKOUT"/scripts/{find-jdk,warm-up}
                install -D /dev/null top/lib/harness.jar
                """);
    }

    @Test
    void aCacheIsUsedUntilAJarOrTheJdkChanges() throws Exception {
        for (String file : new String[] {"top/lib/harness.jar", "jdk/release"}) {
            assertThat(shell.outputOf(REFTORTURE + "warm-up;" + REFTORTURE + "list"))
                    .contains("-XX:AOTCache=");
            assertThat(shell.outputOf("echo >>" + file + ";" + REFTORTURE + "list"))
                    .doesNotContain("-XX:AOTCache=");
        }
        assertThat(folder.resolve("top/lib").toFile().list()).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "1, 3", "2, 2", "3, 3", "101, 1", "127, 3", "134, 3"})
    void onlyADefectGivesOne(int ofTheJvm, int ofTheLauncher) throws Exception {
        assertThat(shell.run("JAVA_EXIT=" + ofTheJvm + " " + REFTORTURE + "list")
                        .exitCode())
                .isEqualTo(ofTheLauncher);
    }

    @Test
    void aWarmUpThatFailsLeavesNothingBehind() throws Exception {
        Ended ended = shell.run("JAVA_EXIT=1 " + REFTORTURE + "warm-up");
        assertThat(ended.exitCode()).isEqualTo(3);
        assertThat(ended.output()).contains("Everything works without it.");
        assertThat(folder.resolve("top/lib").toFile().list()).containsExactly("harness.jar");
    }
}
