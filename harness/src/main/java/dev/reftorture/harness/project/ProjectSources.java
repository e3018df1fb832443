package dev.reftorture.harness.project;

import static java.util.Objects.requireNonNull;

import dev.reftorture.harness.project.CompileCommands.Command;
import dev.reftorture.harness.text.ShellWords;
import dev.reftorture.input.BadInputException;
import dev.reftorture.input.SavedText;
import dev.reftorture.input.SizeLimit;
import dev.reftorture.probe.compile.Language;
import dev.reftorture.probe.compile.Project;
import dev.reftorture.probe.compile.Toolchain;
import dev.reftorture.subjects.nativecode.AdapterSources;
import dev.reftorture.subjects.nativecode.AdapterSources.OwnFlags;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Adds to a user's files what their project's compile commands say: each one's flags, and the other sources that they need. */
public final class ProjectSources {
    private static final Pattern INCLUDE = Pattern.compile("(?m)^\\s*#\\s*include\\s*[<\"]([^>\"\\x00]+)[>\"]");
    private static final Pattern INCLUDE_PATH = Pattern.compile("(?:-I|-isystem|-iquote|-idirafter)(.+)");

    private final Map<Path, Command> commands = new LinkedHashMap<>();
    private final Map<Path, SafeFlags> flags = new HashMap<>();

    private ProjectSources(List<Command> all) {
        all.forEach(command -> commands.putIfAbsent(command.file(), command));
    }

    /** Throws a {@link BadInputException}, or a {@code BuildException}. */
    public static AdapterSources resolve(AdapterSources sources, Toolchain toolchain) {
        if (sources.compileCommands() == null) {
            return sources;
        }
        Path file = Path.of(sources.compileCommands());
        ProjectSources project = new ProjectSources(CompileCommands.read(file));
        if (project.commands.isEmpty()) {
            throw new BadInputException(file, "it has no entry for a source of C or C++");
        }
        List<OwnFlags> own = new ArrayList<>(sources.files().stream()
                .filter(name -> !AdapterSources.isLibrary(name))
                .map(project::ofANamedFile)
                .toList());
        Set<Path> named = own.stream().map(it -> absolute(it.file())).collect(Collectors.toSet());
        List<Project.Entry> others = project.commands.values().stream()
                .filter(command -> !named.contains(command.file()))
                .map(command -> new Project.Entry(
                        command.file(), project.flagsOf(command).kept(), command.object()))
                .toList();
        for (Project.Entry entry : new Project(toolchain, sources.with(own).withHeader(), others).needed()) {
            own.add(new OwnFlags(
                    entry.file().toString(),
                    entry.flags(),
                    project.flagsOf(requireNonNull(project.commands.get(entry.file())))
                            .refused()));
        }
        return sources.with(own);
    }

    /** What a pass should say of the flags that were not used. */
    public static Optional<String> caveat(AdapterSources sources) {
        List<String> leftOut = sources.project().stream()
                .flatMap(own -> own.leftOut().stream())
                .distinct()
                .toList();
        return Optional.of("The project's sources were compiled without " + ShellWords.join(leftOut)
                        + ", which its compile commands may not set. If you trust them, give them after --.")
                .filter(_ -> !leftOut.isEmpty());
    }

    /** A file that the project does not build gets the flags of the source that it is most like. */
    private OwnFlags ofANamedFile(String name) {
        Path file = absolute(name);
        Command command = commands.get(file);
        if (command != null) {
            return new OwnFlags(name, flagsOf(command).kept(), flagsOf(command).refused());
        }
        List<String> headers = Files.isRegularFile(file)
                ? INCLUDE.matcher(SavedText.read(file, SizeLimit.mebibytes(64)).text())
                        .results()
                        .map(found -> found.group(1))
                        .toList()
                : List.of();
        Map<List<Path>, Long> found = new HashMap<>();
        Command nearest = Collections.max(
                commands.values(),
                Comparator.comparingLong((Command other) -> found.computeIfAbsent(
                                foldersOf(other),
                                folders -> headers.stream()
                                        .filter(header -> folders.stream()
                                                .anyMatch(folder -> Files.exists(folder.resolve(header))))
                                        .count()))
                        .thenComparing(other -> Language.of(other.file()).equals(Language.of(file)))
                        .thenComparing(other -> headers.stream()
                                .anyMatch(header -> stem(Path.of(header)).equals(stem(other.file()))))
                        .thenComparingInt(
                                other -> -file.relativize(other.file()).getNameCount()));
        List<String> borrowed = new ArrayList<>(flagsOf(nearest).kept());
        borrowed.removeIf(
                flag -> flag.startsWith("-std=") && !Language.of(nearest.file()).equals(Language.of(file)));
        borrowed.add("-idirafter" + nearest.file().resolveSibling(""));
        return new OwnFlags(name, borrowed, List.of());
    }

    private List<Path> foldersOf(Command command) {
        return Stream.concat(
                        flagsOf(command).kept().stream()
                                .map(INCLUDE_PATH::matcher)
                                .filter(Matcher::matches)
                                .map(flag -> Path.of(flag.group(1))),
                        Stream.of(command.file().resolveSibling("")))
                .toList();
    }

    private SafeFlags flagsOf(Command command) {
        return flags.computeIfAbsent(command.file(), _ -> command.flags());
    }

    private static Path absolute(String name) {
        return Path.of(name).toAbsolutePath().normalize();
    }

    private static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("\\.\\w+$", "");
    }
}
