package dev.reftorture.scenarios.catalogue;

import dev.reftorture.scenarios.Scenario;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jcstress.util.TestLineReader;

/**
 * A test in a list that jcstress's annotation processor wrote. jcstress itself reads only the first list on a class
 * path, so there a user's list and ours would hide each other.
 *
 * @param actors in the order of the source, which reflection does not keep
 */
public record ListedTest(String binaryName, List<String> actors) {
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

    private static ListedTest afterName(TestLineReader line) {
        String binaryName = line.nextString();
        line.nextString(); // The runner.
        line.nextString(); // The description.
        return new ListedTest(
                binaryName,
                Stream.generate(line::nextString).limit(line.nextInt()).toList());
    }
}
