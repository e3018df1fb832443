package dev.reftorture.soak;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.runtime.Control;
import dev.reftorture.scenarios.HardwareSubject;
import dev.reftorture.soak.generate.Generator;
import dev.reftorture.soak.ir.IrProgram;
import dev.reftorture.soak.oracle.Sample;
import dev.reftorture.soak.perceus.Mutant;
import dev.reftorture.soak.perceus.Rule;
import dev.reftorture.soak.perceus.Rulebook;
import dev.reftorture.soak.run.Platform;
import dev.reftorture.soak.run.Problem;
import dev.reftorture.soak.shrink.Shrinker;
import dev.reftorture.soak.text.Parser;
import dev.reftorture.soak.text.Printer;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class SoakTest {
    private static final long SEED = 1;
    private static final Platform TWIN = Platform.open(HardwareSubject.JAVA, null);

    @ParameterizedTest
    @EnumSource
    void generatedProgramsAgreeWithTheOracleAndFireEveryRule(HardwareSubject subject) {
        Trial trial = new Trial(Platform.open(subject, null), null);
        Rulebook rules = new Rulebook(null);
        for (int number = 0; number < 300; number++) {
            assertThat(trial.check(Generator.FULL.generate(SEED, number), rules, 1))
                    .as("program %d", number)
                    .isEmpty();
        }
        assertThat(rules.firings()).doesNotContainValue(0L);
    }

    static List<Mutant> mutants() {
        return Mutant.all();
    }

    @ParameterizedTest
    @MethodSource("mutants")
    void aMutantIsCaughtAndShrunkToAtMostFifteenInstructions(Mutant mutant) {
        // Only a mutant that adds a harmless pair may be caught by the count of operations. The others must do damage.
        boolean harmless =
                mutant == Mutant.Broken.GUARDED_BORROW || mutant.equals(new Mutant.Dropped(Rule.CAPTURE_EXCEPTION));
        Trial trial = new Trial(TWIN, mutant);
        Predicate<Sample> fails = sample -> trial.check(sample)
                .filter(problem -> harmless == (problem.kind() == Problem.Kind.EXTRA_OPERATIONS))
                .isPresent();
        Sample smallest = Shrinker.shrink(first(fails), fails, () -> true);

        assertThat(smallest).matches(fails);
        assertThat(smallest.program().size())
                .as(Printer.print(smallest.program()))
                .isLessThanOrEqualTo(15);
        assertThat(new Trial(TWIN, null).check(smallest)).as("the pass itself").isEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"UNIQUE_AT_TWO", "NULL_OVERWRITES"})
    void aControlThatNeedsNoRaceIsCaught(Control control) {
        Trial broken = new Trial(Platform.open(HardwareSubject.C_FFM, control), null);
        assertThat(new Trial(Platform.open(HardwareSubject.C_FFM, null), null)
                        .check(first(sample -> broken.check(sample).isPresent())))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "inc fat a; dec fat a, LEAK",
        "dec fat a; n = show a, USE_AFTER_FREE",
        "dec fat a; dec fat a, USE_AFTER_FREE",
        "b = box a; dec fat a; dec heap b, FATAL_ERROR",
        "l = list<text> a; inc heap l; dec fat a; m = pop l; dec heap m; dec heap l, FATAL_ERROR",
        "l = list<text> a; m = push l? a; n = show l, USE_AFTER_FREE",
        "inc fat a; l = list<text> a; b = text 8; z = const 0; m = set l? z? b; n = show l, WRONG_RESULT",
    })
    void theAuditNamesWhatWrongCountsDoAndLeavesNothingBehind(String body, Problem.Kind kind) {
        String counted = "i = immortal 0\ndec fat i\na = text 7\n"
                + body.replace(';', '\n').replace('?', ',');
        Sample sample = Parser.parse("wrong.ir", "fn main() {\nentry:\n" + counted + "\nreturn\n}");
        for (HardwareSubject subject : HardwareSubject.values()) {
            Platform platform = subject == HardwareSubject.JAVA ? TWIN : Platform.open(subject, null);
            long live = platform.runtime().liveCount();
            assertThat(new Trial(platform, null).check(sample).map(Problem::kind))
                    .contains(kind);
            assertThat(platform.runtime().liveCount()).isEqualTo(live);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aSeedAndANumberDecideAProgram(Generator generator) {
        IrProgram program = generator.generate(7, 3).program();
        assertThat(generator.generate(7, 3).program()).isEqualTo(program);
        assertThat(generator.generate(8, 3).program()).isNotEqualTo(program);
        assertThat(generator.generate(7, 4).program()).isNotEqualTo(program);
    }

    private static Sample first(Predicate<Sample> fails) {
        return LongStream.range(0, 5000)
                .mapToObj(number -> Generator.FULL.generate(SEED, number))
                .filter(fails)
                .findFirst()
                .orElseThrow();
    }
}
