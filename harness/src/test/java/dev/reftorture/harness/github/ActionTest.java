package dev.reftorture.harness.github;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The action's script, in the environment that a runner gives it. */
class ActionTest {
    /** Tests run before the jars are made. */
    private static final String LAUNCHER = """
            #!/bin/sh
            exec "$JAVA_HOME/bin/java" --enable-native-access=ALL-UNNAMED -XX:TieredStopAtLevel=1 \\
                dev.reftorture.harness.cli.Main "$@"
            """;

    @TempDir
    Path folder;

    private Path sources;
    private Path script;
    private String log = "";

    @BeforeEach
    void checkOut() throws IOException {
        sources = Files.createDirectories(folder.resolve("work space/src"));
        script = Files.createDirectories(folder.resolve("the action/scripts")).resolve("action-check");
        Files.copy(Path.of("../scripts/action-check"), script, StandardCopyOption.COPY_ATTRIBUTES);
        Path launcher =
                Files.createDirectories(folder.resolve("the action/bin")).resolve("reftorture");
        Files.setPosixFilePermissions(
                Files.writeString(launcher, LAUNCHER), PosixFilePermissions.fromString("rwx------"));
    }

    @Test
    void aDefectFailsTheStepAndIsShownOnTheLineOfItsFix() throws Exception {
        Files.copy(
                Path.of("src/test/resources/dev/reftorture/harness/check/field-bugs/relaxed-unique.c"),
                Files.createDirectory(sources.resolve("my headers")).resolve("the count.h"));
        Files.writeString(sources.resolve("-$(touch run) a.c"), "#include \"the count.h\"\n");
        assertThat(step("\r\n  -$(touch run) a.c\r\n", "-I 'my headers'\n-DA=`touch` -DB=$(>run)"))
                .as(log)
                .isOne();
        assertThat(log.lines().filter(line -> line.startsWith("::")))
                .singleElement()
                .asString()
                .startsWith("::error file=src/my headers/the count.h,line=41,title=FAIL")
                .contains("relaxed -> acquire");
        assertThat(folder.resolve("summary")).content().contains("## reftorture: failed", "    Fix:");
        assertThat(folder.resolve("output")).content().contains("exit-code=1\n", "report=" + folder);
        assertThat(sources.resolve("run")).doesNotExist();
    }

    @Test
    void badInputFailsTheStepWithExitTwoAndSaysWhy() throws Exception {
        assertThat(step("nowhere.c", "")).isEqualTo(2);
        assertThat(log).contains("::error file=src/nowhere.c,", "::nowhere.c does not exist.");
        assertThat(folder.resolve("summary")).content().contains("nowhere.c does not exist.");
        assertThat(step("\n", "")).isEqualTo(2);
        assertThat(log).contains("names no file");
        assertThat(step("a.c", "-I 'open")).isEqualTo(2);
        assertThat(log).contains("not closed");
    }

    @Test
    void noInputIsPastedIntoAScript() throws IOException {
        assertThat(Files.readAllLines(Path.of("../action.yml")))
                .filteredOn(line -> line.contains("${{"))
                .isNotEmpty()
                .allMatch(line -> line.matches(" +(INPUT_[A-Z]+|working-directory|value): \\$\\{\\{ [\\w.-]+ }}"));
    }

    private int step(String files, String flags) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(script.toString())
                .directory(sources.toFile())
                .redirectErrorStream(true);
        builder.environment()
                .putAll(Map.of(
                        "JAVA_HOME", System.getProperty("java.home"),
                        "CLASSPATH", System.getProperty("java.class.path"),
                        "GITHUB_WORKSPACE", folder.resolve("work space").toString(),
                        "GITHUB_STEP_SUMMARY", folder.resolve("summary").toString(),
                        "GITHUB_OUTPUT", folder.resolve("output").toString(),
                        "RUNNER_TEMP", folder.toString(),
                        "INPUT_FILES", files,
                        "INPUT_FLAGS", flags,
                        "INPUT_ENGINE", "rc11"));
        Process process = builder.start();
        log = new String(process.getInputStream().readAllBytes(), UTF_8);
        return process.waitFor();
    }
}
