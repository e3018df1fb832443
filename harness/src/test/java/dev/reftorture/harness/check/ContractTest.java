package dev.reftorture.harness.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.text.UsageException;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Verdict;
import dev.reftorture.subjects.nativecode.AdapterSources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Slots, write-once fields, first uses, limits and the other optional functions, each broken and then fixed. */
class ContractTest {
    @TempDir
    private Path out;

    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "contract/cases.csv", delimiter = '|', numLinesToSkip = 1, quoteCharacter = '"')
    void eachFailsForOneCauseAndPassesOnceFixed(String file, String failure, String remark) {
        assertThat(check("contract/" + file, Engine.RC11).causes)
                .singleElement()
                .asString()
                .contains(failure);
        Checked fixed = check("contract/" + file + " -DFIXED", Engine.RC11);
        assertThat(fixed.verdicts()).containsExactly(Verdict.PASS);
        assertThat(fixed.summary).contains(Objects.toString(remark, "PASS"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"u8-overflow.c", "spill-outside-lock.c", "saturates-one-way.c", "slot-load-then-retain.c"})
    void machineCodeMeetsTheSameScenarios(String file) {
        assertThat(check("contract/" + file, Engine.ARMV8).verdicts()).contains(Verdict.FAIL);
        assertThat(check("contract/" + file + " -DFIXED", Engine.ARMV8).verdicts())
                .containsExactly(Verdict.PASS);
    }

    @Test
    void aSimpleCountGetsNoRaceOfLongerRoles() {
        Cell longer = check("designs/simple.c", Engine.RC11).cells.get("longer/repeated-calls");
        assertThat(longer.outcomes())
                .isNotEmpty()
                .noneMatch(outcome -> outcome.id().contains("B "));
    }

    @Test
    void aPassListsThePlainAccessesThatNothingReached() throws IOException {
        Path file = withACount("ref.c", "int flushed;\nvoid flush(void) {\n    flushed++;\n    flushed++;\n}\n");
        assertThat(check(file, "-O0").notes).contains("No scenario reaches the shared accesses at ref.c:4-5.");
    }

    @ParameterizedTest
    @CsvSource({
        "ref.c, torture_isunique, torture_is_unique",
        "ref.c, torture_setonce, torture_set_once",
        "ref.cpp, torture_quiese, torture_quiesce"
    })
    void aMisspeltFunctionIsRefused(String name, String typed, String meant) throws IOException {
        Path file = Files.writeString(
                out.resolve(name),
                Files.readString(Checked.file(
                                "../runtime-native/src/main/c/adapter/template.c" + (name.endsWith("pp") ? "pp" : "")))
                        + "int " + typed + "(void *ref) { return !ref; }\n");
        assertThatThrownBy(() -> check(file))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("defines " + typed)
                .hasMessageContaining("Did you mean " + meant + "?");
    }

    @Test
    void halfASlotIsRefused() throws IOException {
        Path file = withACount("ref.c", "void *torture_slot_load(void *slot) { return slot; }\n");
        assertThatThrownBy(() -> check(file))
                .hasMessageContaining("torture_slot_new, torture_slot_store, torture_slot_free");
    }

    private Path withACount(String name, String text) throws IOException {
        return Files.writeString(out.resolve(name), "#include \"" + Checked.file("contract/count.h") + "\"\n" + text);
    }

    private Checked check(Path file, String... flags) {
        return new Checked(new AdapterSources(List.of(file.toString()), List.of(flags)), Checked.GCC, Engine.RC11, out);
    }

    private Checked check(String line, Engine engine) {
        return new Checked(Checked.sources(line), Checked.GCC, engine, out);
    }
}
