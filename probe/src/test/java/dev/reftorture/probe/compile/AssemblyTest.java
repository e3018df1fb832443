package dev.reftorture.probe.compile;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssemblyTest {
    @ParameterizedTest
    @CsvSource({"'#APP', '#NO_APP'", "//APP, //NO_APP"})
    void aSymbolSpansEachPieceOfInlineAssembly(String start, String end) {
        Assembly assembly = lines(".cfi_startproc", start, "one", end, "own", start, "two", end, ".cfi_endproc");
        assertThat(assembly.withInlineAssemblyMarked().text().lines().map(String::strip))
                .containsSequence(start, "probe_assembly_0:", "one", ".size probe_assembly_0, .-probe_assembly_0", end)
                .containsSequence(start, "probe_assembly_1:", "two", ".size probe_assembly_1, .-probe_assembly_1", end);
    }

    @Test
    void assemblyOutsideAFunctionGetsNoSymbolAndItsFunctionsAreNotTheCompilers() {
        Assembly assembly = lines(
                ".type compiled, @function",
                ".cfi_startproc",
                ".cfi_endproc",
                "#APP",
                ".type written, @function",
                ".cfi_startproc",
                "#NO_APP");
        Assembly.Marked marked = assembly.withInlineAssemblyMarked();
        assertThat(marked.text()).isEqualTo(assembly.text());
        assertThat(marked.functions()).containsExactly("compiled");
    }

    @ParameterizedTest
    @CsvSource({
        "__tsan_volatile_read8, probe_relaxed_read8",
        "__tsan_unaligned_volatile_write4, probe_relaxed_write4",
        "__tsan_read8, __tsan_read8"
    })
    void onlyTheHooksOfVolatileAccessesBecomeRelaxed(String before, String after) {
        assertThat(lines("call " + before).withVolatileRelaxed()).isEqualTo(lines("call " + after));
    }

    private static Assembly lines(String... lines) {
        return new Assembly(String.join("\n", lines) + "\n");
    }
}
