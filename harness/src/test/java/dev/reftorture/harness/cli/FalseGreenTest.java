package dev.reftorture.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.reftorture.harness.cli.Launch.Ended;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Ways in which a command could say more than it knows, or blame the wrong party. */
class FalseGreenTest {
    private static final Path SIMPLE = Path.of("src/test/resources/dev/reftorture/harness/check/designs/simple.c");

    @TempDir
    Path folder;

    @Test
    void shardsOfDifferentPlansAreNoWhole() {
        for (String shard : List.of("sc 1", "sc 2", "tso 2")) {
            assertThat(Launch.inProcess(
                                    "run",
                                    "--profile",
                                    "smoke",
                                    "--engine",
                                    shard.replaceFirst(" .", ""),
                                    "--subject",
                                    "java",
                                    "--scenario",
                                    "inc-dec/two-*",
                                    "--shard",
                                    shard.replaceFirst(".* ", "") + "/2",
                                    "--out",
                                    folder.resolve(shard))
                            .exitCode())
                    .isZero();
        }
        assertThat(report("sc 1", "sc 2").exitCode()).isZero();
        assertThat(report("sc 1", "tso 2"))
                .returns(3, Ended::exitCode)
                .extracting(Ended::output)
                .asString()
                .doesNotContain("No defect found");
    }

    @Test
    void whatACheckHasNoTimeForGivesThree() {
        Ended ended = Launch.inProcess(
                "check", "src/test/resources/cases/arm-only-skipped.c", "--budget", "2s", "--", "-DFIXED");
        assertThat(ended.output())
                .contains("INCONCLUSIVE", "The budget ran out")
                .containsPattern("armv8 .*not run");
        assertThat(ended.exitCode()).isEqualTo(3);
    }

    @Test
    void aDamagedFileInTheCacheIsBuiltAgain() throws Exception {
        Launch launch = new Launch(folder).under("env", "XDG_CACHE_HOME=" + folder.resolve("cache"));

        Files.copy(SIMPLE, folder.resolve("ref.c"));
        assertThat(launch.run("check ref.c --engine sc").exitCode()).isZero();
        try (Stream<Path> files = Files.walk(folder.resolve("cache"))) {
            for (Path file : files.filter(Files::isRegularFile)
                    .filter(file -> !file.endsWith("checksums.txt"))
                    .toList()) {
                Files.write(file, new byte[0]);
            }
        }
        Ended again = launch.run("check ref.c --engine sc");
        assertThat(again.exitCode()).as(again.output()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"-DUNIQUE_AT=2, 1", "-DIN_RETAIN=), 2"})
    void aFileThatIsNamedLikeAWorkflowCommandStaysText(String flag, int exitCode) throws Exception {
        Files.copy(SIMPLE, folder.resolve("::error::x.c"));
        Ended ended = new Launch(folder).run("check ::error::x.c --engine sc --github -- " + flag);
        assertThat(ended.exitCode()).as(ended.output()).isEqualTo(exitCode);
        assertThat(ended.output().lines().filter(line -> line.strip().startsWith("::")))
                .isNotEmpty()
                .allMatch(line -> line.matches("::(error|notice) file=%3A%3Aerror%3A%3Ax.c,.*"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--engine rc11 --scenario inc-dec/two-increments",
                "--engine jcstress --scenario inc-dec/two-increments"
            })
    void aCrashOfTheRuntimeIsADefectInARun(String filters) throws Exception {
        assumeTrue(Runtime.getRuntime().availableProcessors() >= 2, "Stress needs two CPUs.");
        Launch launch = breakingTheRuntime("void ori_rc_inc(", "*(volatile char *)__builtin_alloca(1L << 34) = 0;");
        Ended ended = launch.run("run --profile smoke --subject c,c-ffm " + filters);
        assertThat(ended.output())
                .contains(
                        "FAIL  inc-dec/two-increments",
                        filters.contains("rc11") ? "an access through an invalid pointer" : "The code crashed.");
        assertThat(ended.exitCode()).isOne();
    }

    @Test
    void aBlindSpotIsInconclusiveInTheSoak() throws Exception {
        Launch launch = breakingTheRuntime("void *ori_rc_alloc(", "extern int mlockall(int); mlockall(0);");
        Files.writeString(folder.resolve("one.ir"), "fn main() {\nentry:\n  a = text 1\n  return\n}\n");
        Ended ended = launch.run("soak --subject c --program one.ir");
        assertThat(ended.output()).contains("INCONCLUSIVE", " in mlockall, at core.c:");
        assertThat(ended.exitCode()).isEqualTo(3);
    }

    /** Puts a statement at the start of a function, in the source and in the library. */
    private Launch breakingTheRuntime(String function, String statement) throws Exception {
        Path sources = Path.of("../runtime-native/src/main/c").toAbsolutePath();
        String core = Files.readString(sources.resolve("ori/core.c"));
        int body = core.indexOf('{', core.indexOf(function)) + 1;
        assertThat(core).contains(function);
        Path broken =
                Files.writeString(folder.resolve("core.c"), core.substring(0, body) + statement + core.substring(body));
        Process cc = new ProcessBuilder(
                        "sh",
                        "-c",
                        "cc -shared -fPIC -Wl,-Bsymbolic -I\"$0/ori\" -o broken.so core.c \"$0\"/ori/buffers.c \"$0\"/ori/cascade.c \"$0\"/ori/d*.c"
                                + " \"$0\"/ori/lists.c \"$0\"/ori/tables.c \"$0\"/kit/kit.c \"$0\"/kit/quarantine.c \"$0\"/kit/soak.c",
                        sources.toString())
                .directory(folder.toFile())
                .inheritIO()
                .start();
        assertThat(cc.waitFor()).isZero();
        return new Launch(folder)
                .replacing("c/ori/core.c", Files.readAllBytes(broken))
                .replacing("lib/libori-default.so", Files.readAllBytes(folder.resolve("broken.so")));
    }

    private Ended report(String first, String second) {
        return Launch.inProcess(
                "report", folder.resolve(first), folder.resolve(second), "--out", folder.resolve("merged"));
    }
}
