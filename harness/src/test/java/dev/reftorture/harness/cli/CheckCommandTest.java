package dev.reftorture.harness.cli;

import static dev.reftorture.harness.cli.Launch.inProcess;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.reftorture.harness.RunsLast;
import dev.reftorture.harness.cli.Launch.Ended;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands on a user's code, each with its child JVM. */
class CheckCommandTest {
    private static final Path RESOURCES = Path.of("src/test/resources/dev/reftorture/harness/check");
    private static final Path SIMPLE = RESOURCES.resolve("designs/simple.c");

    @TempDir
    private Path folder;

    @Test
    void aFailureReplaysUntilTheFixThatWasNamedIsMade() throws IOException {
        Path source = Files.createDirectory(folder.resolve("my code")).resolve("ref.c");
        String broken = Files.readString(RESOURCES.resolve("field-bugs/relaxed-unique.c"));
        Files.writeString(source, broken.replace("\n", "\r\n"), UTF_16);

        Ended check = inProcess("check", source, "--out", folder);
        assertThat(check.exitCode()).isEqualTo(1);
        assertThat(check.output()).contains("Fix:    ref.c:41  relaxed -> acquire");
        JsonNode results =
                new ObjectMapper().readTree(folder.resolve("results.json").toFile());
        Path witness = folder.resolve("witnesses/shared.release+is-unique.ref.c.rc11.json");
        assertThat(results.findValuesAsText("witness"))
                .contains(folder.relativize(witness).toString());

        Ended replay = inProcess("replay", witness);
        assertThat(replay.exitCode()).isEqualTo(1);
        assertThat(replay.output()).contains("Compiling and running", "count is 1, relaxed");

        Files.writeString(source, broken.replace("memory_order_relaxed) == 1", "memory_order_acquire) == 1"));
        assertThat(inProcess("replay", witness).exitCode()).isZero();
    }

    @Test
    void flagsReachTheCompilerAndAPassNamesItsControl() throws IOException {
        Ended check =
                inProcess("check", RESOURCES.resolve("field-bugs/plain-count.c"), "--out", folder, "--", "-DFIXED");
        assertThat(check.exitCode()).isZero();
        JsonNode results =
                new ObjectMapper().readTree(folder.resolve("results.json").toFile());
        assertThat(results.at("/cells/0/backedBy/0").asText()).isEqualTo("uncounted-retain");
    }

    @Test
    void initWritesAnAdapterThatPassesAndNeverOverwritesOne() {
        Path adapter = folder.resolve("ref.c");
        assertThat(inProcess("init", adapter).exitCode()).isZero();
        Ended audit = inProcess("audit", adapter);
        assertThat(audit.exitCode()).isZero();
        assertThat(audit.output()).contains("No order can be weaker.", "This rests on");
        assertThat(inProcess("init", adapter)).isEqualTo(refusal(adapter + " exists already. Name another file."));
    }

    @Test
    void badInputIsExit2WithItsCause() {
        assertThat(inProcess("check", "nowhere.c")).isEqualTo(refusal("nowhere.c does not exist."));
        assertRefused("simple.c:34", "-DIN_RETAIN=)");
        assertRefused("does not define torture_retain", "-Dtorture_retain=retain");
        assertRefused("Nothing defines elsewhere", "-DIN_RETAIN=void elsewhere(void); elsewhere()");
        assertRefused("Nothing defines lost, used at simple.c:34", "-DIN_RETAIN=extern __thread int lost; lost++");
    }

    @Test
    void aCrashIsAFindingWithItsLine() {
        String hugeFrame = "-DIN_RETAIN=*(volatile char *)__builtin_alloca(1L << 34) = 0";
        Ended check = inProcess("check", SIMPLE, "--out", folder, "--", hugeFrame);
        assertThat(check.exitCode()).isEqualTo(1);
        assertThat(check.output()).contains("fatal: an access through an invalid pointer  simple.c:34");
    }

    @Test
    void aCrashInTheFirstRetainOfAPrebuiltLibraryIsADefectHoweverMuchItPrinted() throws Exception {
        Ended ended = stress(
                SIMPLE,
                List.of(
                        "-DIN_RETAIN=for (int i = 0; i < 300; i++) fputs(\"# line\\n\", stderr); *(volatile int *)8 = 1"));
        assertThat(ended.output()).contains("The code crashed.", "torture_retain");
        assertThat(ended.exitCode()).isOne();
    }

    @Test
    void liburcuPassesAndItsAssemblyIsNamed() {
        assumeTrue(System.getProperty("os.arch").equals("amd64"), "Elsewhere liburcu uses the compiler's atomics.");
        Ended check = inProcess("check", "../examples/liburcu/ref.c", "--engine", "rc11");
        assertThat(check.output()).contains("PASS", "Judged as x86-64 code only", "ref.c:");
        assertThat(check.exitCode()).isZero();
    }

    @Test
    @RunsLast
    void glibPassesUnderTheExplorerAndUnderStress() throws IOException, InterruptedException {
        List<String> flags = List.of(
                tool(List.of("pkg-config", "--cflags", "--libs", "glib-2.0")).split("\\s+"));
        List<Object> arguments = new ArrayList<>(List.of("check", "../examples/glib/ref.c", "--"));
        arguments.addAll(flags);
        Ended explored = inProcess(arguments.toArray());
        assertThat(explored.output()).contains("code only", "libglib-2.0.so");
        assertThat(explored.exitCode()).isZero();

        Ended stressed = stress(Path.of("../examples/glib/ref.c"), flags);
        assertThat(stressed.output()).contains("PASS  libref.so", "jcstress  ");
        assertThat(stressed.exitCode()).isZero();
    }

    @Test
    @RunsLast
    void stressCatchesABrokenPrebuiltLibrary() throws IOException, InterruptedException {
        Ended stressed = stress(SIMPLE, List.of("-DUNIQUE_AT=2"));
        assertThat(stressed.output()).contains("jcstress", "told that it is unique");
        assertThat(stressed.exitCode()).isEqualTo(1);
    }

    @Test
    void oneCpuIsNoPassUnderStress() throws IOException, InterruptedException {
        Ended check = new Launch(folder)
                .onOneCpu()
                .run("check --strict --engine jcstress "
                        + prebuilt(SIMPLE, List.of()).getFileName());
        assertThat(check.output()).contains("jcstress  45 not run", "this host has 1");
        assertThat(check.exitCode()).isEqualTo(3);
    }

    @Test
    void doctorTriesEachCompilerAndNamesWhatIsMissing() throws IOException, InterruptedException {
        Ended doctor = new Launch(folder)
                .without("aarch64-linux-gnu-gcc")
                .under("env", "CXX=no-such-compiler")
                .run("doctor");
        assertThat(doctor.output())
                .containsPattern("check C +compiles")
                .containsPattern("check C\\+\\+ +cannot compile. Cannot run no-such-compiler.*\\n.*install g\\+\\+")
                .containsPattern("check armv8 .*install gcc-aarch64-linux-gnu");
        assertThat(doctor.exitCode()).isZero();
    }

    private Ended stress(Path source, List<String> flags) throws IOException, InterruptedException {
        assumeTrue(Runtime.getRuntime().availableProcessors() > 1, "Stress needs two CPUs.");
        return inProcess("check", prebuilt(source, flags), "--engine", "jcstress");
    }

    private Path prebuilt(Path source, List<String> flags) throws IOException, InterruptedException {
        Path library = folder.resolve("libref.so");
        List<String> command = new ArrayList<>(List.of("cc", "-O2", "-shared", "-fPIC", "-o", library.toString()));
        command.addAll(List.of("-I../runtime-native/src/main/c/adapter", source.toString()));
        command.addAll(flags);
        tool(command);
        return library;
    }

    private static void assertRefused(String cause, String flag) {
        Ended check = inProcess("check", SIMPLE, "--", flag);
        assertThat(check.output()).contains(cause);
        assertThat(check.exitCode()).isEqualTo(2);
    }

    private static Ended refusal(String message) {
        return new Ended(2, "reftorture: " + message + "\n");
    }

    private static String tool(List<String> command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }

    @Test
    void thePageAndTheSummaryHaveAnEntryForEachOfTwoBugsWithItsLines() throws IOException {
        assertThat(inProcess("check", "src/test/resources/cases/two-bugs.c", "--engine", "rc11", "--out", folder)
                        .exitCode())
                .isOne();
        for (String file : List.of("summary.md", "index.html")) {
            assertThat(folder.resolve(file))
                    .content()
                    .contains(
                            "2 defects found",
                            "long seen = atomic_load(",
                            "ORDER_UNIQUE) == STRONG + WEAK;",
                            "before two-bugs.c:44",
                            "after two-bugs.c:50");
        }
    }
}
