package dev.reftorture.harness.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.reftorture.harness.adapter.NativeCode;
import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.text.UsageException;
import dev.reftorture.probe.compile.Toolchain;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Outcome;
import dev.reftorture.reports.results.Verdict;
import dev.reftorture.subjects.nativecode.AdapterSources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

/** Programs that have their own main and their own threads. */
class ProgramsTest {
    private static final Pattern UP_TO_THE_COMPILER =
            Pattern.compile("dead-frame|loop-variable|uninitialised|spin-on-stack|grandchild");

    /** Compiling C++ for two more builds takes seconds, so a few stand for the rest. */
    private static final Pattern ON_ARM = Pattern.compile("\\.c$|latch|spin-on-stack|unwrap");

    @TempDir
    private Path out;

    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "programs/cases.csv", delimiter = '|', numLinesToSkip = 1)
    void eachFailsAndPassesOnceFixed(String file, String text, boolean failsOnArm) {
        String line = file + (file.endsWith(".c") ? "" : " -std=c++20");
        boolean onArm = ON_ARM.matcher(file).find();
        for (Toolchain toolchain :
                UP_TO_THE_COMPILER.matcher(file).find() ? List.of(Checked.GCC, Checked.CLANG) : List.of(Checked.GCC)) {
            AdapterSources broken = Checked.sources("programs/" + line);
            assertThat(new Checked(broken, toolchain, Engine.RC11, out).causes)
                    .as(toolchain.cc())
                    .singleElement()
                    .asString()
                    .contains(text);
            assertThat(new Checked(Checked.sources("programs/" + line + " -DFIXED"), toolchain, Engine.RC11, out)
                            .verdicts())
                    .as(toolchain.cc())
                    .containsExactly(Verdict.PASS);
        }
        assertThat(check(line, Engine.ARMV8).verdicts()).containsExactly(failsOnArm ? Verdict.FAIL : Verdict.PASS);
        if (onArm) {
            assertThat(check(line + " -DFIXED", Engine.ARMV8).verdicts()).containsExactly(Verdict.PASS);
        }
    }

    @Test
    void aFailureThatNeedsLdaprNamesThatBuild() {
        assertThat(check("flag-handshake.c", Engine.ARMV8).causes)
                .singleElement()
                .asString()
                .contains("with LDAPR for acquire loads", "ldapr w")
                .doesNotContain("unknown");
    }

    @ParameterizedTest
    @CsvSource({"lock-order.c, no-lock", "flag-handshake.c, all-relaxed", "unwrap-or-drop-neither.cpp, split-update"})
    void aPassNamesTheControlsThatWereCaught(String file, String control) {
        assertThat(own(check(file + " -DFIXED", Engine.RC11)).backedBy()).containsExactly(control);
    }

    @Test
    void aProgramThatNoControlBreaksPassesWithNone() {
        Checked checked = check("prints.c", Engine.RC11);
        assertThat(own(checked).isUnbacked()).isTrue();
        assertThat(checked.summary).contains("may not test what its author thinks");
    }

    @Test
    void itsOutputsAreItsOutcomes() {
        assertThat(outcomes(Engine.SC)).containsExactly("0 1", "1 0", "1 1");
        assertThat(outcomes(Engine.TSO)).containsExactly("0 0", "0 1", "1 0", "1 1");
    }

    @Test
    void realThreadsShowOnlyOutcomesThatTheModelAllows() {
        assumeTrue(Runtime.getRuntime().availableProcessors() >= 2);
        assertThat(outcomes(Engine.NATIVE)).isNotEmpty().isSubsetOf(outcomes(Engine.RC11));
    }

    @Test
    void aFailureOnRealThreadsHasWhatTheProgramSaid() {
        assumeTrue(Runtime.getRuntime().availableProcessors() >= 2);
        assertThat(check("not-joined.cpp", Engine.NATIVE).causes)
                .singleElement()
                .asString()
                .contains("ended with abort()", "terminate called");
    }

    @Test
    void leaksCanBeAllowed() {
        assertThat(check("leak.c " + AdapterSources.ALLOW_LEAKS, Engine.RC11).verdicts())
                .containsExactly(Verdict.PASS);
    }

    @Test
    void beforeCxx20ALaterStoreContinuesTheSequenceAndGetsANote() {
        Checked checked = check("later-store.cpp -std=c++17", Engine.RC11);
        assertThat(checked.verdicts()).containsExactly(Verdict.PASS);
        assertThat(checked.notes).anyMatch(note -> note.contains("C++20 dropped it"));
        assertThat(check("later-store.cpp -std=c++17 -DFIXED", Engine.RC11).notes)
                .isEmpty();
    }

    @Test
    void aThreadThatMainDoesNotWaitForMayNeverEnd() {
        Checked checked = check("never-ends.c", Engine.RC11);
        assertThat(checked.verdicts()).containsExactly(Verdict.PASS);
        assertThat(checked.notes).anyMatch(note -> note.startsWith("watch can wait for ever at never-ends.c:8"));
    }

    @Test
    void aLongLoopIsNamed() {
        Cell cell = own(check("rounds.c", Engine.RC11));
        assertThat(cell.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(cell.reason()).contains("rounds.c:17", "Make it two rounds");
    }

    @Test
    void aBugIsFoundInAProgramThatIsFarTooLargeToFinish() {
        assertThat(check("rounds.c -DROUNDS=20 -DRACY", Engine.RC11).verdicts()).containsExactly(Verdict.FAIL);
    }

    @Test
    void aTestOfAFrameworkIsToldWhatToDo() throws IOException {
        Files.writeString(
                Files.createDirectory(out.resolve("gtest")).resolve("gtest.h"), "#define TEST(a, b) void a##b()\n");
        Path test = Files.writeString(out.resolve("test.cpp"), "#include <gtest/gtest.h>\nTEST(Count, Adds) {}\n");
        assertThatThrownBy(() -> NativeCode.compile(
                        new AdapterSources(List.of(test.toString()), List.of("-I" + out)), Checked.GCC))
                .isInstanceOf(UsageException.class)
                .hasMessageContainingAll("uses GoogleTest", "Copy the test's body");
    }

    private List<String> outcomes(Engine engine) {
        return own(check("prints.c", engine)).outcomes().stream()
                .map(Outcome::id)
                .toList();
    }

    private static Cell own(Checked checked) {
        return checked.cells.get(CellId.PROGRAM);
    }

    private Checked check(String line, Engine engine) {
        return new Checked(Checked.sources("programs/" + line), Checked.GCC, engine, out);
    }
}
