package dev.reftorture.harness.jmm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.explorer.Explorer;
import dev.reftorture.explorer.program.Checkpoints;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.program.Outcome;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Verdict;
import dev.reftorture.explorer.search.Options;
import dev.reftorture.harness.adapter.JavaSources;
import dev.reftorture.harness.builtin.InterpretedClasses;
import dev.reftorture.scenarios.catalogue.ScenarioClass;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openjdk.jcstress.infra.results.L_Result;

class InterpretedClassesTest {
    private static final Path SOURCES = Path.of("src/test/resources/dev/reftorture/harness/jmm");

    @TestFactory
    Stream<DynamicTest> eachClassHasExactlyTheOutcomesThatJavaAllows() {
        return each("Allowed", (test, program) -> {
            Exploration found = Explorer.explore(program, Model.JMM, Options.DEFAULT);
            assertThat(found.failures()).isEmpty();
            assertThat(found.limits()).isEmpty();
            assertThat(test.outcomes())
                    .allMatch(declared -> outcomes(found).stream().anyMatch(seen -> seen.matches(declared.id())));
            for (Model processor : List.of(Model.SC, Model.TSO, Model.ARMV8)) {
                Exploration compiled = Explorer.explore(program, processor, Options.DEFAULT);
                assertThat(compiled.verdict()).as(processor.id()).isEqualTo(Verdict.PASS);
            }
        });
    }

    @TestFactory
    Stream<DynamicTest> oneThreadComputesWhatARealJvmDoes() {
        return each("Sequential", (test, program) -> {
            L_Result real = new L_Result();
            test.type()
                    .getMethod("a", L_Result.class)
                    .invoke(test.type().getConstructor().newInstance(), real);
            assertThat(outcomes(Explorer.explore(program, Model.JMM, Options.DEFAULT)))
                    .containsExactly(real.toString());
        });
    }

    @TestFactory
    Stream<DynamicTest> anActorThatGoesOnFromACheckpointDoesWhatItWouldHaveFromItsStart() {
        return Stream.of("Allowed", "Sequential")
                .flatMap(file -> each(file, (_, program) -> {
                    for (Model model : List.of(Model.JMM, Model.ARMV8)) {
                        Exploration fromTheStart = withCheckpointsAfter(Checkpoints.NEVER, program, model);
                        for (long spacing : new long[] {0, 3}) {
                            Exploration found = withCheckpointsAfter(spacing, program, model);
                            assertThat(found.outcomes()).isEqualTo(fromTheStart.outcomes());
                            assertThat(found.limits()).isEqualTo(fromTheStart.limits());
                            assertThat(found.failures()).isEqualTo(fromTheStart.failures());
                        }
                    }
                }));
    }

    private static Exploration withCheckpointsAfter(long spacing, Program program, Model model) {
        return Explorer.explore(
                program, model, Options.DEFAULT.withStrategy(usual -> usual.withCheckpointsAfter(spacing)));
    }

    @TestFactory
    Stream<DynamicTest> whatIsNotModelledIsNamedWithItsLine() {
        return each("Unseen", (_, program) -> {
            Exploration found = Explorer.explore(program, Model.JMM, Options.DEFAULT);
            assertThat(found.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
            assertThat(found.limits().getFirst().sentence())
                    .containsPattern("at Unseen.java:\\d+")
                    .doesNotContain("cannot interpret");
        });
    }

    @ParameterizedTest
    @CsvSource({
        "PlainMessage, '1, 0', false, true",
        "PlainReadGoesBack, '1, 0', false, false",
        "UnsafePublication, 0, false, true",
        "HalfOfALong, ffffffff, false, false",
        "PlainSpin, STALE, false, false",
        "TwoMonitors, 1, true, true"
    })
    void theProcessorsShowOnlyWhatHotSpotsInstructionsAllow(String name, String outcome, boolean onX86, boolean onArm) {
        Program program = Compiled.ALLOWED.programs().get("jmm/Allowed." + name);
        assertThat(outcomes(Explorer.explore(program, Model.TSO, Options.DEFAULT))
                        .contains(outcome))
                .isEqualTo(onX86);
        assertThat(outcomes(Explorer.explore(program, Model.ARMV8, Options.DEFAULT))
                        .contains(outcome))
                .isEqualTo(onArm);
    }

    private interface Check {
        void of(ScenarioClass test, Program program) throws ReflectiveOperationException;
    }

    private static final class Compiled {
        static final InterpretedClasses ALLOWED = compile("Allowed");
    }

    private static Stream<DynamicTest> each(String file, Check check) {
        InterpretedClasses classes = file.equals("Allowed") ? Compiled.ALLOWED : compile(file);
        assertThat(classes.scenarios()).hasSizeGreaterThan(5);
        return classes.scenarios().stream()
                .map(test -> DynamicTest.dynamicTest(
                        test.id(), () -> check.of(test, classes.programs().get(test.id()))));
    }

    private static InterpretedClasses compile(String file) {
        return (InterpretedClasses)
                new JavaSources(List.of(SOURCES.resolve(file + ".java").toString()), List.of())
                        .compile()
                        .subjectUnder(dev.reftorture.harness.cell.Engine.JMM);
    }

    private static List<String> outcomes(Exploration found) {
        return found.outcomes().keySet().stream().map(Outcome::text).toList();
    }
}
