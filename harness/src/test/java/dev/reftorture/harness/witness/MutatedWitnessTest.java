package dev.reftorture.harness.witness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.explorer.Explorer;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.result.Replay;
import dev.reftorture.explorer.result.Schedule;
import dev.reftorture.explorer.search.Options;
import dev.reftorture.harness.builtin.BuiltInSubject;
import dev.reftorture.harness.builtin.SubjectName;
import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.runner.explorer.Forms;
import dev.reftorture.input.BadInputException;
import dev.reftorture.input.SavedText;
import dev.reftorture.scenarios.catalogue.Catalogue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class MutatedWitnessTest {
    private static final Path RELEASED = Path.of("src/test/resources/dev/reftorture/harness/witness");
    private static final int ROUNDS = Integer.getInteger("reftorture.programs", 300);
    private static final Pattern TOKEN = Pattern.compile("\"[^\"]*\"|[\\w.-]+|\\S");
    private static final List<String> OTHERS = List.of(
            "", "null", "0", "-1", "1e999", "99999999999999999999", "\"\"", "\"soak\"", "[]", "[null]", "{}", "true");
    private static final List<String> KINDS = List.of("read", "write", "update", "fence");

    @ParameterizedTest
    @ValueSource(strings = {"built-in-java.json", "checked-rc11.json", "soak-threads.json"})
    void aFileOpensOrIsRefusedWithThePlace(String name) throws IOException {
        String valid = Files.readString(RELEASED.resolve(name));
        List<MatchResult> tokens = TOKEN.matcher(valid).results().toList();
        Random random = new Random(1);
        int opened = 0;
        for (int round = 0; round < ROUNDS; round++) {
            MatchResult token = any(tokens, random);
            String text = valid.substring(0, token.start()) + any(OTHERS, random) + valid.substring(token.end());
            try {
                WitnessFile.parse(new SavedText("w.json", text.getBytes(UTF_8)));
                opened++;
            } catch (BadInputException refusal) {
                assertThat(refusal.getMessage())
                        .as(text)
                        .matches("w\\.json: (.*line \\d+|origin|schedule|scenario|engine|format|not a witness).*")
                        .doesNotContain("java.", "jackson", "dev.reftorture", "`");
            }
        }
        assertThat(opened).isBetween(1, ROUNDS - 1);
    }

    @ParameterizedTest
    @EnumSource(value = Model.class, names = "JMM", mode = EnumSource.Mode.EXCLUDE)
    void otherMovesReplayOrDivergeAndNeverFailSoundCode(Model model) {
        Witness witness = WitnessFile.read(RELEASED.resolve("built-in-java.json"));
        Forms forms = new BuiltInSubject(SubjectName.JAVA, Catalogue.all())
                .targets(new CellId(witness.scenario(), "java", null, Engine.of(model)))
                .getFirst()
                .forms()
                .apply(model);
        Random random = new Random(2);
        for (int round = 0; round < ROUNDS; round++) {
            Schedule schedule = mutate(witness.schedule(), random);
            assertThat(forms.replay(program -> Explorer.replay(program, model, Options.DEFAULT, schedule)))
                    .as(schedule.toString())
                    .isInstanceOf(Replay.Diverged.class);
        }
    }

    private static Schedule mutate(Schedule schedule, Random random) {
        List<Schedule.Move> moves = new ArrayList<>(schedule.moves());
        for (int edit = random.nextInt(3); edit >= 0; edit--) {
            int at = random.nextInt(moves.size());
            Schedule.Move old = moves.get(at);
            switch (random.nextInt(6)) {
                case 0 -> Collections.swap(moves, at, random.nextInt(moves.size()));
                case 1 -> moves.remove(at);
                case 2 -> moves.add(at, new Schedule.Move(random.nextInt(-1, 3), any(KINDS, random), 0, -1, false));
                default ->
                    moves.set(
                            at,
                            new Schedule.Move(
                                    old.actor(),
                                    old.kind(),
                                    random.nextInt(3),
                                    any(
                                            List.of(Integer.MIN_VALUE, -2, -1, 0, 1, 2, 3, 4, 5, Integer.MAX_VALUE),
                                            random),
                                    random.nextInt(8) == 0));
            }
        }
        return new Schedule(schedule.cause(), moves, schedule.cells());
    }

    private static <T> T any(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }
}
