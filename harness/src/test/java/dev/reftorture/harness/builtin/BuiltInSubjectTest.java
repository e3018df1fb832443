package dev.reftorture.harness.builtin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.program.Outcome;
import dev.reftorture.explorer.result.Defect;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Verdict;
import dev.reftorture.explorer.search.Options;
import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.finding.Tally;
import dev.reftorture.harness.print.FailurePrinter;
import dev.reftorture.harness.runner.explorer.Explorations;
import dev.reftorture.harness.runner.explorer.Target;
import dev.reftorture.harness.witness.SavedWitness;
import dev.reftorture.scenarios.catalogue.Catalogue;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@ValueSource(strings = {"c", "java"})
class BuiltInSubjectTest {
    private static final Path GOLDEN = Path.of("src/test/resources/dev/reftorture/harness/builtin");

    @Parameter
    String subject;

    @ParameterizedTest
    @ValueSource(strings = {"relaxed-decrement", "no-acquire-fence"})
    void aMissingReleaseOrAcquirePassesTsoAndFailsRc11(String control) {
        assertThat(explore("final-decrement/destructor-sees-write", control, Model.TSO)
                        .verdict())
                .isEqualTo(Verdict.PASS);
        assertThat(explore("final-decrement/destructor-sees-write", control, Model.RC11)
                        .verdict())
                .isEqualTo(Verdict.FAIL);
    }

    @Test
    void relaxedUniqueKeepsItsDocumentedClaims() {
        assertThat(explore("is-unique/never-while-shared", "relaxed-unique", Model.RC11)
                        .verdict())
                .isEqualTo(Verdict.PASS);
        Exploration harmless = explore("is-unique/false-negative-is-harmless", "relaxed-unique", Model.RC11);
        assertThat(harmless.verdict()).isEqualTo(Verdict.PASS);
        assertThat(harmless.outcomes()).containsKey(new Outcome("left=true, unique=false, destroyed=1", true));
    }

    @ParameterizedTest
    @ValueSource(strings = {"is-unique/read-after-unique", "is-unique/write-after-unique"})
    void actingOnRelaxedUniqueIsADataRace(String scenario) {
        assertThat(explore(scenario, "relaxed-unique", Model.RC11)
                        .failures()
                        .getFirst()
                        .defect())
                .isInstanceOf(Defect.DataRace.class);
    }

    @ParameterizedTest
    @CsvSource({
        "store-buffering,SC,3",
        "store-buffering,TSO,4",
        "message-passing,TSO,3",
        "message-passing,RC11,4",
        "load-buffering,RC11,3"
    })
    void calibrationHasItsWeakOutcomeJustWhereTheModelAllowsIt(String scenario, Model model, int outcomes) {
        assertThat(explore("calibration/" + scenario, null, model).outcomes()).hasSize(outcomes);
    }

    /** Line numbers are checked against the source instead, so that an edit to the runtime moves no golden file. */
    @ParameterizedTest
    @CsvSource({
        "is-unique/read-after-unique,relaxed-unique,RC11",
        "final-decrement/destructor-sees-write,no-acquire-fence,RC11",
        "inc-dec/two-increments,non-atomic-increment,SC"
    })
    void aFailureReadsAsItsGoldenFile(String scenario, String control, Model model) throws Exception {
        CellId cell = new CellId(scenario, subject, control, Engine.of(model));
        Finding found = target(cell)
                .describe()
                .apply(Explorations.finding(scenario, "", explore(scenario, control, model), Tally.NONE));
        String text = FailurePrinter.text(
                cell,
                ((Finding.Failed) found).cause(),
                SavedWitness.at(Path.of(""), Path.of("witness.json"), List.of()));
        assertThat(text.lines()).allMatch(line -> line.length() <= 100);
        assertThat(text.replaceAll("(\\.(c|h|java)):\\d+", "$1:N"))
                .isEqualTo(Files.readString(GOLDEN.resolve(subject + "-" + control + ".txt")));
    }

    @Test
    void aStepNamesTheLineThatMadeIt() throws Exception {
        var load = explore("is-unique/read-after-unique", "relaxed-unique", Model.RC11)
                .failures()
                .getFirst()
                .trace()
                .steps()
                .stream()
                .filter(step -> step.text().startsWith("count is 1"))
                .findFirst()
                .orElseThrow();
        Path folder = Path.of(
                subject.equals("c")
                        ? "../runtime-native/src/main/c/ori"
                        : "../runtime-java/src/main/java/dev/reftorture/twin");
        assertThat(Files.readAllLines(
                                folder.resolve(Path.of(load.source().file()).getFileName()))
                        .get(load.source().line() - 1))
                .containsAnyOf("ORDER_IS_UNIQUE", "isUniqueOrder");
    }

    private Exploration explore(String scenario, String control, Model model) {
        return target(new CellId(scenario, subject, control, Engine.of(model)))
                .forms()
                .apply(model)
                .explore(model, Options.DEFAULT);
    }

    private Target target(CellId cell) {
        return new BuiltInSubject(SubjectName.withId(subject).orElseThrow(), Catalogue.all())
                .targets(cell)
                .getFirst();
    }
}
