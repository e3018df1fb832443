package dev.reftorture.explorer.litmus;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.search.Options;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The expected answers are herd7's. */
class CatalogueTest {
    static final Path PROGRAMS = Path.of("src/test/resources/litmus");

    private static Answer.Complete answer(Path folder, String name, Model model) {
        return (Answer.Complete) Litmus.answer(folder.resolve(name + ".litmus"), model, Options.DEFAULT);
    }

    /** Returns what differs, for each program. */
    private static List<String> mismatches(Path folder, Model model, int programs) throws IOException {
        JsonNode expected =
                new ObjectMapper().readTree(folder.resolve("expected.json").toFile());
        assertThat(expected.size()).isEqualTo(programs);
        List<String> mismatches = new ArrayList<>();
        for (Map.Entry<String, JsonNode> entry : expected.properties()) {
            JsonNode herd = entry.getValue();
            Answer.Complete answer = answer(folder, entry.getKey(), model);
            List<String> states = herd.get(model.id())
                    .valueStream()
                    .map(JsonNode::asText)
                    .sorted()
                    .toList();
            boolean same = answer.states().stream().sorted().toList().equals(states)
                    && answer.race() == (model == Model.RC11 && herd.get("race").asBoolean());
            if (!same) {
                mismatches.add(answer.text() + "herd7: " + states + ", race " + herd.get("race"));
            }
        }
        return mismatches;
    }

    @ParameterizedTest
    @EnumSource(names = "JMM", mode = EnumSource.Mode.EXCLUDE)
    void everyGeneratedProgramHasTheStatesAndRacesOfHerd(Model model) throws IOException {
        assertThat(mismatches(PROGRAMS.resolve("generated"), model, 261)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"four-owners, 369600", "three-owners-twice, 756756"})
    void aLargeProgramIsCoveredWithEachExecutionOnce(String name, long executions) {
        Answer.Complete answer = answer(PROGRAMS.resolve("scale"), name, Model.RC11);
        assertThat(answer.states()).containsExactly("[destroyed]=1; [rc]=0;");
        assertThat(answer.race()).isFalse();
        assertThat(answer.executions()).isEqualTo(executions);
    }
}
