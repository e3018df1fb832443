package dev.reftorture.bytecode.jmm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.bytecode.JavaCode;
import dev.reftorture.explorer.litmus.Answer;
import dev.reftorture.explorer.litmus.Litmus;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.search.Options;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The explorer's litmus tests, written as Java wherever Java has the access modes. */
class JavaCatalogueTest {
    private static final Path CATALOGUE = Path.of("../explorer/src/test/resources/litmus");

    private record Translated(Path file, LitmusInJava litmus, JavaSource source, List<String> states) {}

    private static final List<Translated> translated = new ArrayList<>();
    private static final Map<String, Integer> leftOut = new TreeMap<>();

    @BeforeAll
    static void translateTheCatalogue() throws IOException {
        try (Stream<Path> files = Files.walk(CATALOGUE)) {
            for (Path file : files.filter(it -> it.toString().endsWith(".litmus"))
                    .sorted()
                    .toList()) {
                translate(file);
            }
        }
    }

    private static void translate(Path file) throws IOException {
        LitmusInJava litmus = new LitmusInJava(Files.readString(file));
        Optional<String> lacking = litmus.operationThatJavaLacks();
        if (lacking.isPresent()) {
            leftOut.merge(lacking.get(), 1, Integer::sum);
            return;
        }
        Answer.Complete answer = (Answer.Complete) Litmus.answer(file, Model.RC11, Options.DEFAULT);
        if (answer.race()) {
            leftOut.merge("data race", 1, Integer::sum);
        } else {
            translated.add(new Translated(file, litmus, litmus.source("Litmus" + translated.size()), answer.states()));
        }
    }

    @Test
    void eachTranslatedTestHasTheStatesOfRc11(@TempDir Path folder) throws IOException {
        assertThat(translated).isNotEmpty();
        try (URLClassLoader loader =
                Javac.compile(translated.stream().map(Translated::source).toList(), folder)) {
            JavaCode code = new JavaCode(loader);
            for (Translated test : translated) {
                assertThat(new GeneratedProgram(test.source(), test.litmus()::spell, code, Model.JMM).outcomes())
                        .as("%s%n%s", test.file(), test.source().text())
                        .containsExactlyInAnyOrderElementsOf(test.states());
            }
        }
    }

    @Test
    void aTestIsLeftOutOnlyForAnOperationThatJavaLacksOrForADataRace() {
        assertThat(translated).hasSize(104);
        assertThat(leftOut)
                .isEqualTo(Map.of("relaxed read-modify-write", 101, "acq_rel read-modify-write", 36, "data race", 22));
    }
}
