package dev.reftorture.natives;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The C runtime under AddressSanitizer and UBSan. */
class SanitizerTest {
    private static final String RUNTIME = "src/main/c/ori";
    private static final List<String> EXERCISE = List.of("src/test/c/exercise.c", "src/test/c/collections.c");

    /** Not position-independent: older sanitizers fail at random where such programs land too high. */
    private static final String COMPILE =
            "cc -std=c11 -g -Wall -Wextra -Werror -pthread -no-pie -fsanitize=address,undefined -fno-sanitize-recover=all";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"-O1", "-DORI_SINGLE_THREADED", "-DORI_DEBUG"})
    void eachBuildIsCleanAndLeavesNothingAlive(String build) throws Exception {
        assertThat(run(EXERCISE, Map.of("ORI_CHECK_LEAKS", "1", "ORI_RT_DEBUG", "1"), build))
                .isEqualTo("0 live\n");
    }

    @Test
    void aRuntimeThatFreesEarlyIsAUseAfterFree() throws Exception {
        assertThat(run(EXERCISE, Map.of(), "-include", replacing("#define count_up(header) 1")))
                .contains("heap-use-after-free");
    }

    @Test
    void aCascadeThatRecursesOverflowsTheStack() throws Exception {
        assertThat(run(EXERCISE, Map.of(), "-include", replacing("#define must_wait(depth) false")))
                .contains("stack-overflow");
    }

    @Test
    void tracingNeverReadsAnObjectAfterGivingUpItsReference() throws Exception {
        String lastOwnerIsQuick =
                replacing("#define count_down(header) (count_down(header), ori_platform_free(header), 2)");
        assertThat(run(List.of("src/test/c/vanishing.c"), Map.of("ORI_TRACE_RC", "1"), "-include", lastOwnerIsQuick)
                        .lines())
                .allMatch(line -> line.startsWith("[RC] "))
                .filteredOn(line -> line.endsWith("count=2->1"))
                .hasSize(4);
    }

    private String replacing(String step) throws IOException {
        return Files.writeString(folder.resolve("control.h"), "#include \"steps.h\"\n" + step + "\n")
                .toString();
    }

    private String run(List<String> sources, Map<String, String> variables, String... flags) throws Exception {
        String program = folder.resolve("program").toString();
        List<String> compile = new ArrayList<>(List.of(COMPILE.split(" ")));
        compile.addAll(List.of("-I" + RUNTIME, "-o", program));
        compile.addAll(List.of(flags));
        compile.addAll(sources);
        try (var files = Files.list(Path.of(RUNTIME))) {
            files.map(Path::toString).filter(file -> file.endsWith(".c")).forEach(compile::add);
        }
        assertThat(output(compile, Map.of())).isEmpty();
        return output(List.of(program), variables);
    }

    private static String output(List<String> command, Map<String, String> variables) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.startsWith("ORI_"));
        builder.environment().putAll(variables);
        return new String(builder.start().getInputStream().readAllBytes(), UTF_8);
    }
}
