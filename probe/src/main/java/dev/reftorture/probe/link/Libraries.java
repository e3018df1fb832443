package dev.reftorture.probe.link;

import static java.util.Objects.requireNonNullElse;

import dev.reftorture.probe.elf.Architecture;
import dev.reftorture.probe.elf.ElfFile;
import dev.reftorture.probe.elf.Symbol;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.stream.Stream;

/** Finds the libraries that one needs, where the dynamic loader would. */
public final class Libraries {
    private static final Map<Path, Optional<ElfFile>> READ = new ConcurrentHashMap<>();

    private final Map<String, ElfFile> found = new LinkedHashMap<>();
    private final List<String> missing = new ArrayList<>();

    /** Goes breadth first, which is the order in which symbols are sought. */
    public Libraries(ElfFile main) {
        Deque<ElfFile> pending = new ArrayDeque<>(List.of(main));
        while (!pending.isEmpty()) {
            ElfFile user = pending.remove();
            for (String needed : user.tables().needed()) {
                String name = needed.substring(needed.lastIndexOf('/') + 1);
                if (!found.containsKey(name) && !missing.contains(name)) {
                    find(needed, main.architecture(), List.of(user, main))
                            .ifPresentOrElse(
                                    file -> {
                                        found.put(name, file);
                                        pending.add(file);
                                    },
                                    () -> missing.add(name));
                }
            }
        }
    }

    /** The names that it cannot do without, and that none of its libraries has. */
    public static List<String> undefinedIn(ElfFile main) {
        Collection<ElfFile> libraries = new Libraries(main).found.values();
        return main.tables().dynamicSymbols().stream()
                .filter(symbol ->
                        !symbol.defined() && !symbol.weak() && !symbol.name().isEmpty())
                .map(Symbol::name)
                .filter(name ->
                        libraries.stream().allMatch(library -> library.tables().exported(name) == null))
                .toList();
    }

    /** By the names under which they were asked for. */
    public Map<String, ElfFile> found() {
        return Collections.unmodifiableMap(found);
    }

    public List<String> missing() {
        return List.copyOf(missing);
    }

    /** Looks in the search paths of its users, and then in the system's. */
    public static Optional<ElfFile> find(String name, Architecture architecture, List<ElfFile> users) {
        Stream<String> asked = users.stream()
                .flatMap(user -> user.tables().searchPath().stream()
                        .map(folder -> folder.replaceAll(
                                "\\$ORIGIN|\\$\\{ORIGIN}",
                                Matcher.quoteReplacement(user.path()
                                        .toAbsolutePath()
                                        .resolveSibling("")
                                        .toString()))));
        Stream<String> folders = name.contains("/")
                ? Stream.of("")
                : Stream.of(asked, environment(), usual(architecture), configured())
                        .flatMap(some -> some);
        return folders.filter(folder -> name.contains("/") || !folder.isEmpty())
                .map(folder -> read(folder, name))
                .flatMap(Optional::stream)
                .filter(file -> file.architecture() == architecture)
                .findFirst();
    }

    private static Stream<String> environment() {
        return Arrays.stream(
                requireNonNullElse(System.getenv("LD_LIBRARY_PATH"), "").split(":", -1));
    }

    private static Stream<String> usual(Architecture architecture) {
        return Stream.of(
                        "/usr/local/lib",
                        "/lib/%s",
                        "/usr/lib/%s",
                        "/usr/%s/lib",
                        "/lib64",
                        "/usr/lib64",
                        "/lib",
                        "/usr/lib")
                .map(folder -> folder.formatted(architecture.triplet()));
    }

    /** Read only if the usual folders do not have it. */
    private static Stream<String> configured() {
        return Stream.of(Path.of("/etc/ld.so.conf.d"))
                .filter(Files::isDirectory)
                .flatMap(folder -> {
                    try (Stream<Path> files = Files.list(folder)) {
                        List<String> lines = new ArrayList<>();
                        for (Path file : files.filter(Files::isRegularFile)
                                .filter(Files::isReadable)
                                .sorted()
                                .toList()) {
                            lines.addAll(Files.readAllLines(file, StandardCharsets.ISO_8859_1));
                        }
                        return lines.stream().map(String::strip).filter(line -> line.startsWith("/"));
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                });
    }

    /** As the loader does, this passes over a file that is no library. */
    private static Optional<ElfFile> read(String folder, String name) {
        try {
            Path file = Path.of(folder).resolve(name).toAbsolutePath();
            return Files.isRegularFile(file) ? READ.computeIfAbsent(file, Libraries::parse) : Optional.empty();
        } catch (InvalidPathException notAName) {
            return Optional.empty();
        }
    }

    private static Optional<ElfFile> parse(Path file) {
        try {
            return Optional.of(new ElfFile(file));
        } catch (IOException noLibrary) {
            return Optional.empty();
        }
    }
}
