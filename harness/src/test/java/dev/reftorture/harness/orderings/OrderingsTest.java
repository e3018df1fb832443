package dev.reftorture.harness.orderings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.reports.results.CompiledOrdering;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrderingsTest {
    private static final List<CompiledOrdering> ALL = Orderings.compile();

    @ParameterizedTest
    @CsvSource({
        "increment, , AArch64 with LSE, ldr ldadd",
        "decrement, , x86-64, movq lock",
        "decrement, , AArch64 with LSE, ldr ldaddl",
        "decrement, , AArch64 without LSE, ldr ldxr stlxr",
        "decrement, relaxed-decrement, AArch64 without LSE, ldr ldxr stxr",
        "final fence, , AArch64 with LSE, dmb",
        "final fence, , RISC-V, fence",
        "final fence, no-acquire-fence, AArch64 with LSE, ''",
        "write-once compare-and-swap, , AArch64 with LSE, cas",
        "write-once compare-and-swap, , RISC-V, lr.d sc.d",
        "is_unique, , AArch64 with LSE, ldar",
        "is_unique, relaxed-unique, AArch64 with LSE, ldr"
    })
    void aStepHasTheInstructionsOfItsOrder(String operation, String variant, String target, String mnemonics) {
        assertThat(String.join(
                        " ",
                        find(operation, variant, target).stream()
                                .map(text -> text.split(" ", -1)[0])
                                .toList()))
                .isEqualTo(mnemonics);
    }

    @Test
    void onlyX86CompilesEachOrderingControlAsItDoesTheDefault() {
        assertThat(ALL)
                .filteredOn(ordering -> ordering.variant() != null)
                .hasSize(3 * 4)
                .allSatisfy(broken -> assertThat(
                                broken.instructions().equals(find(broken.operation(), null, broken.target())))
                        .isEqualTo(broken.target().equals("x86-64")));
    }

    private static List<String> find(String operation, String variant, String target) {
        return ALL.stream()
                .filter(ordering -> ordering.operation().equals(operation)
                        && Objects.equals(ordering.variant(), variant)
                        && ordering.target().equals(target))
                .findFirst()
                .orElseThrow()
                .instructions();
    }
}
