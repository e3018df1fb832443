package dev.reftorture.harness.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.reftorture.harness.cell.Engine;
import dev.reftorture.probe.compile.Toolchain;
import dev.reftorture.reports.results.Verdict;
import dev.reftorture.subjects.nativecode.AdapterSources;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bugs that lie where the compiler puts no hook: in assembly, in libc, in a prebuilt library or in a wait. */
class UnseenTest {
    private static final boolean ON_X86 = System.getProperty("os.arch").equals("amd64");
    /** What the two compilers make differently. The other cases lie in libraries, and one compiler is enough. */
    private static final Pattern UP_TO_THE_COMPILER =
            Pattern.compile("asm-(without|cmpxchg|file|dec)|struct-by|cas|wide|builtin|volatile|exceptions");

    @TempDir
    private Path out;

    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "unseen/cases.csv", delimiter = '|', numLinesToSkip = 1, quoteCharacter = '"')
    void eachFailsAndPassesOnceFixed(String file, String flags, String library, String symptom, String x86)
            throws Exception {
        assumeTrue(ON_X86 || x86 == null, "It has x86 assembly.");
        for (Toolchain toolchain :
                UP_TO_THE_COMPILER.matcher(file).find() ? List.of(Checked.GCC, Checked.CLANG) : List.of(Checked.GCC)) {
            if (!symptom.equals("correct")) {
                assertThat(Checked.failures(sources(file, flags, library, "-UFIXED"), toolchain, Engine.RC11)
                                .filter(Pattern.compile(textOf(symptom)).asPredicate())
                                .findFirst())
                        .as(toolchain.cc())
                        .isPresent();
            }
            Checked fixed = new Checked(sources(file, flags, library, "-DFIXED"), toolchain, Engine.RC11, out);
            assertThat(fixed.verdicts()).as(toolchain.cc()).containsExactly(Verdict.PASS);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "print-after-free.c",
                "strdup-name.c",
                "bsearch-after-release.c",
                "errno-not-cleared.c",
                "getenv-after-release.c",
                "clock-after-release.c",
                "unordered-map-count.cpp",
                "exception-double-release.cpp",
                "mutex-unlock-anothers.c"
            })
    void theRunTimeLibrariesAreSeenUnderArmv8Too(String file) {
        assertThat(Checked.failures(Checked.sources("unseen/" + file), Checked.GCC, Engine.ARMV8)
                        .findFirst())
                .isPresent();
        assertThat(onArm(file + " -DFIXED").verdicts()).containsExactly(Verdict.PASS);
    }

    @Test
    void aPassSaysThatItsClockWasFixed() {
        assertThat(new Checked(Checked.sources("unseen/correct-timestamp.c"), Checked.GCC, Engine.RC11, out).notes)
                .anyMatch(note -> note.startsWith("Clocks were fixed"));
    }

    @Test
    void aFailureThatMayRestOnTheHostsHeadersIsInconclusive() {
        assumeTrue(
                ON_X86 && !Files.exists(Path.of("/usr/lib/aarch64-linux-gnu/libck.so")),
                "The headers are AArch64's own.");
        Checked fixed = onArm("ck-count.c -DFIXED");
        assertThat(fixed.verdicts()).contains(Verdict.INCONCLUSIVE).doesNotContain(Verdict.FAIL);
        assertThat(fixed.cells.values())
                .anyMatch(cell -> String.valueOf(cell.reason()).contains("ck_md.h"));
    }

    @Test
    void aRaceOnVolatileFailsAndNamesTheOption() {
        assertThat(new Checked(Checked.sources("unseen/correct-volatile-sync.c"), Checked.GCC, Engine.RC11, out).causes)
                .anyMatch(cause -> cause.contains("Data race") && cause.contains("--relaxed-volatile"));
    }

    private Checked onArm(String line) {
        return new Checked(Checked.sources("unseen/" + line), Checked.GCC, Engine.ARMV8, out);
    }

    /** One bug in a count shows in several ways, whichever comes first. */
    private static String textOf(String symptom) {
        return switch (symptom) {
            case "leak" -> "Leak|never destroyed";
            case "lost update", "use after free" -> "after free|Data race|destroyed|Double free";
            case "race" -> "Data race";
            case "wrong result" -> "assert\\(|after free|Data race";
            case "abort" -> "assert\\(|abort\\(";
            case "deadlock" -> "Deadlock|not initialised";
            case "locked mutex destroyed" -> "destruction of a locked mutex";
            default -> "that the thread does not hold";
        };
    }

    private AdapterSources sources(String file, String flags, String library, String variant) throws Exception {
        List<String> all = new ArrayList<>(List.of(variant));
        if (flags != null) {
            all.addAll(
                    flags.startsWith("pkg:")
                            ? tool("pkg-config", "--cflags", "--libs", flags.substring(4))
                            : List.of(flags));
        }
        String source = Checked.file("unseen/" + file).toString();
        if (library == null) {
            return new AdapterSources(List.of(source), all);
        }
        String built =
                Files.createTempDirectory(out, "library").resolve("libcase.so").toString();
        tool(
                library.endsWith(".c") ? "cc" : "c++",
                "-O2",
                "-shared",
                "-fPIC",
                variant,
                "-I../runtime-native/src/main/c/adapter",
                "-o",
                built,
                Checked.file("unseen/" + library).toString());
        return library.equals(file)
                ? new AdapterSources(List.of(built), List.of())
                : new AdapterSources(List.of(source, built), all);
    }

    private static List<String> tool(String... command) throws Exception {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
        assertThat(process.waitFor()).as(output).isZero();
        return output.isEmpty() ? List.of() : List.of(output.split("\\s+"));
    }
}
