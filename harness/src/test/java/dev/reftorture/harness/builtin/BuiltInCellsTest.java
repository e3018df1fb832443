package dev.reftorture.harness.builtin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.harness.cell.Engine;
import dev.reftorture.reports.results.Names;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class BuiltInCellsTest {
    @ParameterizedTest
    @CsvSource({
        "x86_64, C_FFM, [TSO]",
        "x86_64, JAVA, [RC11]",
        "x86_64, MIXED, [RC11]",
        "aarch64, C_JNA, [ARMV8]",
        "aarch64, JAVA, '[RC11, ARMV8]'"
    })
    void stressIsHeldAgainstTheModelsOfItsHostAndItsCompiler(String arch, SubjectName subject, String models) {
        assertThat(BuiltInCells.modelsOn(arch, subject)).hasToString(models);
    }

    /** The reports know engines only by name, so the compiler cannot hold the two together. */
    @ParameterizedTest
    @EnumSource
    void theReportsKnowEachEngineForWhatItIs(Engine engine) {
        assertThat(Names.isModelled(engine.id())).isEqualTo(!engine.isStress());
        assertThat(Names.MEMORY_MODELS.contains(engine.id())).isEqualTo(engine.isExplorer());
        assertThat(Names.isWeakModel(engine.id())).isEqualTo(engine.judgesOrders());
    }
}
