package dev.reftorture.harness.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.harness.cell.Engine;
import dev.reftorture.reports.results.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FieldBugsTest {
    @TempDir
    private Path out;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            plain-count.c         | Data race on count      | it can show      |
            relaxed-decrement.c   | Data race on payload[0] | this cannot show | 36  relaxed -> release
            barrier-in-assert.c   | Data race on payload[0] | this cannot show | 36  release -> acq_rel
            relaxed-unique.c      | Data race on payload[0] | this cannot show | 41  relaxed -> acquire
            test-then-decrement.c | never destroyed         | it can show      |
            upgrade-from-zero.c   | release+upgrade         | it can show      |
            immortal-undo.c       | abort()                 | it can show      |
            stale-cas-loop.c      | Livelock                | it can show      |
            """)
    void eachFailsForOneCauseAndPassesOnceFixed(String file, String symptom, String onX86, String fix) {
        for (var toolchain : List.of(Checked.GCC, Checked.CLANG)) {
            Checked broken = new Checked(Checked.sources("field-bugs/" + file), toolchain, Engine.RC11, out);
            assertThat(broken.causes).singleElement().asString().contains(symptom, "On x86 " + onX86);
            assertThat(broken.causes.getFirst().lines().filter(line -> line.startsWith("Fix:")))
                    .isEqualTo(
                            fix == null
                                    ? List.of()
                                    : List.of("Fix:    " + file + ":" + fix + "  (all scenarios then pass)"));

            Checked fixed =
                    new Checked(Checked.sources("field-bugs/" + file + " -DFIXED"), toolchain, Engine.RC11, out);
            assertThat(fixed.verdicts()).containsExactly(Verdict.PASS);
        }
    }

    @Test
    void aLivelockIsOneInMachineCodeToo() {
        assertThat(verdicts("field-bugs/stale-cas-loop.c", Engine.ARMV8))
                .containsExactlyInAnyOrder(Verdict.PASS, Verdict.FAIL);
    }

    @ParameterizedTest
    @ValueSource(strings = {"field-bugs/relaxed-decrement.c", "field-bugs/relaxed-unique.c"})
    void aMissingOrderPassesUnderTsoAndFailsUnderArmv8(String file) {
        assertThat(verdicts(file, Engine.TSO)).containsExactly(Verdict.PASS);
        assertThat(verdicts(file, Engine.ARMV8)).contains(Verdict.FAIL);
        assertThat(verdicts(file + " -DFIXED", Engine.ARMV8)).containsExactly(Verdict.PASS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "field-bugs/plain-count.c",
                "field-bugs/upgrade-from-zero.c",
                "designs/weak.c -DUNIQUE_WEAK_THEN_STRONG"
            })
    void aBugOfLogicShowsInValuesWhereRacesAreNoDefect(String file) {
        assertThat(verdicts(file, Engine.SC)).contains(Verdict.FAIL);
    }

    @Test
    void aFailureReadsAsItAlwaysHas() throws IOException {
        Checked checked = new Checked(Checked.sources("field-bugs/relaxed-unique.c"), Checked.GCC, Engine.RC11, out);
        assertThat(checked.causes.getFirst().replace(out.toString(), "out"))
                .isEqualTo(Files.readString(Checked.file("relaxed-unique.txt")));
    }

    private Iterable<Verdict> verdicts(String line, Engine engine) {
        return new Checked(Checked.sources(line), Checked.GCC, engine, out).verdicts();
    }
}
