package dev.reftorture.natives;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The C runtime under AddressSanitizer and UBSan. */
class SanitizerTest {
    private static final String RUNTIME = "src/main/c/ori";

    @TempDir
    Path folder;

    @Test
    void theRuntimeIsCleanAndLeavesNothingAlive() throws Exception {
        assertThat(exercise()).isEqualTo("0 live\n");
    }

    @Test
    void aRuntimeThatFreesEarlyIsAUseAfterFree() throws Exception {
        Path control = Files.writeString(
                folder.resolve("lost-increment.h"), "#include \"steps.h\"\n#define count_up(header) 1\n");
        assertThat(exercise("-include", control.toString())).contains("heap-use-after-free");
    }

    private String exercise(String... flags) throws Exception {
        String program = folder.resolve("exercise").toString();
        // Not position-independent: older sanitizers fail at random where such programs land too high.
        List<String> compile = new ArrayList<>(List.of(
                "cc",
                "-std=c11",
                "-g",
                "-O1",
                "-Wall",
                "-Wextra",
                "-Werror",
                "-pthread",
                "-no-pie",
                "-fsanitize=address,undefined",
                "-fno-sanitize-recover=all",
                "-I" + RUNTIME,
                "-o",
                program,
                "src/test/c/exercise.c"));
        compile.addAll(List.of(flags));
        try (var files = Files.list(Path.of(RUNTIME))) {
            files.map(Path::toString).filter(file -> file.endsWith(".c")).forEach(compile::add);
        }
        assertThat(output(compile)).isEmpty();
        return output(List.of(program));
    }

    private static String output(List<String> command) throws Exception {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        return new String(process.getInputStream().readAllBytes(), UTF_8);
    }
}
