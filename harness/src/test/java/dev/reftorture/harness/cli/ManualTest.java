package dev.reftorture.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the README and the docs against the product. */
class ManualTest {
    private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\\n(.*?)^```$");
    private static final Pattern COMMAND = Pattern.compile("(?m)^(?:bin/)?reftorture ([a-z][^#\\n]*?) *(?:#.*)?$");
    private static final Pattern SESSION = Pattern.compile("\\$ (?:bin/)?reftorture (.*)\\n");
    private static final Pattern LINK = Pattern.compile("]\\((?!http)([^)#]*)(?:#([^)]*))?\\)");

    @TempDir
    Path folder;

    static List<String> pages() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of("README.md"),
                            docs.map(page -> "docs/" + page.getFileName())
                                    .filter(name -> name.endsWith(".md"))
                                    .sorted())
                    .toList();
        }
    }

    private static List<String> blocks(String page, String language) throws IOException {
        return BLOCK.matcher(Files.readString(ROOT.resolve(page)))
                .results()
                .filter(block -> block.group(1).equals(language))
                .map(block -> block.group(2))
                .toList();
    }

    /** The blocks that have a command and its output. */
    private static List<String> sessions(String page) throws IOException {
        return blocks(page, "").stream()
                .filter(block -> SESSION.matcher(block).lookingAt())
                .toList();
    }

    /** The number of executions depends on the compiler. */
    private static List<String> linesOf(String text) {
        return text.replaceAll("[\\d,]+ executions", "N executions")
                .lines()
                .filter(line -> !line.isBlank() && !line.equals("..."))
                .toList();
    }

    private void assertPrints(String session) throws Exception {
        Matcher command = SESSION.matcher(session);
        assertThat(command.lookingAt()).isTrue();
        assertThat(linesOf(new Launch(folder).run(command.group(1)).output()))
                .containsSubsequence(linesOf(session.substring(command.end())));
    }

    @ParameterizedTest
    @ValueSource(strings = {"README.md", "docs/programs.md", "docs/probe.md", "docs/input.md"})
    void eachExamplePrintsWhatItsPageShows(String page) throws Exception {
        Files.createSymbolicLink(folder.resolve("examples"), ROOT.resolve("examples"));
        Files.copy(ROOT.resolve("examples/program/race.c"), folder.resolve("race.c"));
        assertThat(sessions(page)).isNotEmpty();
        for (String session : sessions(page)) {
            assertPrints(session);
        }
    }

    @Test
    void theWayFromAnAdapterToItsFixIsAsDescribed() throws Exception {
        String page = "docs/checking-your-code.md";
        Path adapter = folder.resolve("ref.c");
        assertThat(Launch.inProcess("init", adapter).exitCode()).isZero();
        String template = Files.readString(adapter);
        String addition = blocks(page, "c").getFirst();
        Files.writeString(adapter, template + addition);
        assertPrints(sessions(page).getFirst());
        Files.writeString(adapter, template + addition.replace("memory_order_relaxed", "memory_order_acquire"));
        assertPrints(sessions(page).get(1));
        assertPrints(sessions(page).get(2));
    }

    @Test
    void theLitmusTestGivesItsStates() throws Exception {
        List<String> blocks = blocks("docs/models.md", "");
        int test = blocks.indexOf(blocks.stream()
                .filter(block -> block.startsWith("C MP"))
                .findFirst()
                .orElseThrow());
        Path file = Files.writeString(folder.resolve("mp.litmus"), blocks.get(test));
        assertThat(Launch.inProcess("litmus", file).output()).startsWith(blocks.get(test + 1));
    }

    @ParameterizedTest
    @MethodSource("pages")
    void eachLinkLeadsSomewhereAndEachCommandParses(String page) throws IOException {
        Path file = ROOT.resolve(page);
        for (MatchResult link : LINK.matcher(Files.readString(file)).results().toList()) {
            Path target = link.group(1).isEmpty() ? file : file.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (link.group(2) != null) {
                assertThat(Files.readAllLines(target).stream()
                                .filter(line -> line.matches("#+ .*"))
                                .map(heading -> heading.replaceAll("^#+ |[^\\w -]", "")
                                        .replace(' ', '-')
                                        .toLowerCase(Locale.ROOT)))
                        .as(link.group())
                        .contains(link.group(2));
            }
        }
        BLOCK.matcher(Files.readString(file))
                .results()
                .flatMap(block -> COMMAND.matcher(block.group(2)).results())
                .forEach(command -> assertThatNoException()
                        .as(command.group())
                        .isThrownBy(() -> Main.commandLine()
                                .parseArgs(command.group(1).replace("'", "").split(" +"))));
    }
}
