package dev.reftorture.harness.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.harness.cell.Engine;
import dev.reftorture.probe.compile.Rustc;
import dev.reftorture.probe.compile.Toolchain;
import dev.reftorture.reports.results.Verdict;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RustTest {
    @TempDir
    private Path out;

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
    count-as-unique.rs | add an acquire fence after the call
    weak-exchange.rs   | a panic: nobody else is here
    lost-update.rs     | assertion `left == right` failed
    scoped-flag.rs     | write ready = 1, Relaxed
    """)
    void eachFailsAtTheUsersLinesAndPassesOnceFixed(String file, String text) {
        assertThat(check("rust/" + file, Engine.RC11).causes)
                .singleElement()
                .asString()
                .contains(text, file + ":")
                .doesNotContain("_ZN", "memory_order");
        assertThat(check("rust/" + file + " --cfg fixed", Engine.RC11).verdicts())
                .containsExactly(Verdict.PASS);
    }

    @Test
    void orisUniquenessTestRacesAndTheFixIsItsOrder() {
        assertThat(check("../examples/ori-rust/ref.rs", Engine.RC11).causes)
                .singleElement()
                .asString()
                .contains("Data race on payload[0]", "ref.rs:59  Relaxed -> Acquire  (all scenarios then pass)")
                .doesNotContain("atomic.rs");
    }

    @Test
    void armRunsTheMachineCodeOrSaysWhatToInstall() {
        Checked broken = check("rust/scoped-flag.rs", Engine.ARMV8);
        if (Rustc.of(Toolchain.fromEnvironment()).lackOfTheArmTarget().isPresent()) {
            assertThat(broken.verdicts()).containsExactly(Verdict.NOT_RUN);
            assertThat(broken.summary).contains("aarch64-unknown-linux-gnu");
        } else {
            assertThat(broken.verdicts()).containsExactly(Verdict.FAIL);
            assertThat(check("rust/scoped-flag.rs --cfg fixed", Engine.ARMV8).verdicts())
                    .containsExactly(Verdict.PASS);
        }
    }

    private Checked check(String line, Engine engine) {
        return new Checked(Checked.sources(line), Toolchain.fromEnvironment(), engine, out);
    }
}
