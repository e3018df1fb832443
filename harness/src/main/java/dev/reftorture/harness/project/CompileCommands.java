package dev.reftorture.harness.project;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import dev.reftorture.harness.text.ShellWords;
import dev.reftorture.input.BadInputException;
import dev.reftorture.input.SavedText;
import dev.reftorture.input.SizeLimit;
import dev.reftorture.input.json.JsonFormat;
import dev.reftorture.probe.compile.Language;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a {@code compile_commands.json}. It is data: no command in it is run, and its compilers are not used. */
public final class CompileCommands {
    private static final String NAME = "compile_commands.json";
    private static final SizeLimit SIZE = SizeLimit.mebibytes(256);
    private static final SizeLimit SIZE_OF_OPTIONS = SizeLimit.mebibytes(1);

    /** One source of C or C++. The words are those after the compiler's name. */
    public record Command(
            Path file,
            Path folder,
            List<String> words,
            @Nullable Path object) {
        /** Warnings are left out, since another compiler may not know them. */
        public SafeFlags flags() {
            List<String> flags = new ArrayList<>(BuildFlags.withoutOutputs(
                    words.stream().flatMap(this::expanded).toList()));
            int language = flags.indexOf("-x");
            if (language >= 0
                    && language + 1 < flags.size()
                    && flags.get(language + 1).equals(Language.of(file).orElseThrow() == Language.C ? "c" : "c++")) {
                flags.subList(language, language + 2).clear();
            }
            flags.removeIf(flag -> flag.matches("-W(?![alp],).*|-pedantic.*|--") || isTheFile(flag));
            return new SafeFlags(flags, folder, false);
        }

        private boolean isTheFile(String word) {
            return !word.startsWith("-") && folder.resolve(word).normalize().equals(file);
        }

        /** A file of options is read here, so that the compiler never takes from it what is not safe. */
        private Stream<String> expanded(String word) {
            Path options = word.startsWith("@") ? folder.resolve(word.substring(1)) : null;
            return options == null || !Files.isRegularFile(options)
                    ? Stream.of(word)
                    : ShellWords.split(SavedText.read(options, SIZE_OF_OPTIONS).text()).orElse(List.of(word)).stream();
        }
    }

    private CompileCommands() {}

    /** Takes the file or its folder. Throws a {@link BadInputException}. */
    public static List<Command> read(Path given) {
        Path file = Files.isDirectory(given) ? given.resolve(NAME) : given;
        return parse(SavedText.read(file, SIZE), file.toAbsolutePath().resolveSibling(""));
    }

    /** A folder that is relative counts from the file's own. Entries for other languages are passed over. */
    public static List<Command> parse(SavedText saved, Path home) {
        JsonNode entries;
        try {
            entries = JsonFormat.mapper().build().readTree(saved.reader());
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            throw new BadInputException(
                    saved.name(),
                    "it is not JSON" + (at == null ? "" : ", at line " + at.getLineNr()) + ": "
                            + e.getOriginalMessage());
        } catch (IOException e) {
            throw new BadInputException(saved.name(), "it cannot be read: " + e.getMessage());
        }
        if (!entries.isArray()) {
            throw new BadInputException(saved.name(), "it is not a list of compile commands");
        }
        List<Command> commands = new ArrayList<>();
        for (int index = 0; index < entries.size(); index++) {
            try {
                commandOf(entries.get(index), home).ifPresent(commands::add);
            } catch (IllegalArgumentException e) {
                throw new BadInputException(saved.name(), "entry " + (index + 1) + ": " + e.getMessage());
            }
        }
        return commands;
    }

    private static Optional<Command> commandOf(JsonNode entry, Path home) {
        Path folder = home.resolve(text(entry, "directory")).normalize();
        Path file = folder.resolve(text(entry, "file")).normalize();
        List<String> words = entry.path("arguments").isArray()
                ? entry.path("arguments").valueStream().map(JsonNode::asText).toList()
                : ShellWords.split(text(entry, "command"))
                        .orElseThrow(() -> new IllegalArgumentException("its command has a quote that is not closed"));
        if (words.stream()
                .anyMatch(word -> word.indexOf(0) >= 0
                        || !StandardCharsets.UTF_8.newEncoder().canEncode(word))) {
            throw new IllegalArgumentException("its command has a character that none can have");
        }
        // The compiler may come behind a launcher, such as ccache.
        List<String> flags = words.stream()
                .dropWhile(word -> !word.startsWith("-") && !word.startsWith("@"))
                .toList();
        int output = flags.indexOf("-o");
        Path object = entry.path("output").isTextual()
                ? folder.resolve(text(entry, "output"))
                : output >= 0 && output + 1 < flags.size() ? folder.resolve(flags.get(output + 1)) : null;
        return Language.of(file).map(_ -> new Command(file, folder, flags, object));
    }

    private static String text(JsonNode entry, String field) {
        if (!entry.path(field).isTextual()) {
            throw new IllegalArgumentException(
                    "it has no " + (field.equals("command") ? "command and no arguments" : field));
        }
        return entry.path(field).asText();
    }
}
