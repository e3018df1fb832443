package dev.reftorture.scenarios.catalogue;

import dev.reftorture.scenarios.Scenario;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.util.TestLineReader;

/**
 * A test in a list that jcstress's annotation processor wrote. jcstress itself reads only the first list on a class
 * path, so there a user's list and ours would hide each other.
 *
 * @param actors in the order of the source, which reflection does not keep
 * @param outcomes with those that it inherits or shares, as jcstress grades them
 */
public record ListedTest(String binaryName, List<String> actors, List<Case> outcomes) implements Serializable {
    /** One declared outcome. Its id is a pattern, or empty for every other outcome. */
    public record Case(String id, Expect expect, String description) implements Serializable {}

    public static final String LIST = "META-INF/TestList";

    static List<ListedTest> builtIn() {
        try {
            return Collections.list(ListedTest.class.getClassLoader().getResources(LIST)).stream()
                    .flatMap(list -> read(list, Scenario.class.getPackageName() + ".").stream())
                    .distinct()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The tests whose names have this prefix. */
    public static List<ListedTest> read(URL list, String prefix) {
        try {
            URLConnection connection = list.openConnection();
            connection.setUseCaches(false);
            try (InputStream stream = connection.getInputStream()) {
                return new String(stream.readAllBytes(), StandardCharsets.UTF_8)
                        .lines()
                        .map(TestLineReader::new)
                        .filter(line -> line.isCorrect() && line.nextString().startsWith(prefix))
                        .map(ListedTest::afterName)
                        .toList();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @SuppressWarnings("EnumOrdinal") // The list holds ordinals.
    private static ListedTest afterName(TestLineReader line) {
        String binaryName = line.nextString();
        line.nextString(); // The runner.
        line.nextString(); // The description.
        List<String> actors =
                Stream.generate(line::nextString).limit(line.nextInt()).toList();
        line.nextBoolean(); // Whether it needs a JVM of its own.
        List<Case> outcomes = new ArrayList<>();
        for (int left = line.nextInt(); left > 0; left--) {
            Expect expect = Expect.values()[line.nextInt()];
            String description = line.nextString();
            Stream.generate(line::nextString)
                    .limit(line.nextInt())
                    .forEachOrdered(
                            id -> outcomes.add(new Case(Pattern.compile(id).pattern(), expect, description)));
        }
        return new ListedTest(binaryName, actors, outcomes);
    }
}
