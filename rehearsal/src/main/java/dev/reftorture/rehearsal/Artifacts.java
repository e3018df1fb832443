package dev.reftorture.rehearsal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One run's artifacts. As on GitHub, those of earlier attempts stay, and may share a name with a later one. */
final class Artifacts {
    private record Artifact(String name, int attempt, Path folder) {}

    private final Path store;
    private final List<Artifact> all = new ArrayList<>();

    Artifacts(Path store) {
        this.store = store;
    }

    void upload(String name, int attempt, Path source, boolean overwrites) throws IOException {
        requirePortable(name, "\":<>|*?\\/");
        all.removeIf(artifact -> overwrites && artifact.name.equals(name));
        if (all.stream().anyMatch(artifact -> artifact.name.equals(name) && artifact.attempt == attempt)) {
            throw new StepFailure("An artifact named " + name + " exists already.");
        }
        Path folder = Files.createTempDirectory(Files.createDirectories(store), name + ".");
        copy(source, folder);
        all.add(new Artifact(name, attempt, folder));
    }

    /** The latest of each name. Only {@code *} is special in the pattern. */
    Map<String, Path> matching(String pattern) {
        Map<String, Path> latest = new LinkedHashMap<>();
        all.stream()
                .filter(artifact -> artifact.name.matches("\\Q" + pattern.replace("*", "\\E.*\\Q") + "\\E"))
                .forEach(artifact -> latest.put(artifact.name, artifact.folder));
        return latest;
    }

    /** What {@code deploy-pages} takes, which does not choose between attempts. */
    Path onlyOne(String name) {
        List<Artifact> named =
                all.stream().filter(artifact -> artifact.name.equals(name)).toList();
        if (named.size() != 1) {
            throw new StepFailure("The run has " + named.size() + " artifacts named " + name + ".");
        }
        return named.getFirst().folder;
    }

    /** An artifact has no hidden files and no permissions. */
    static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String name = from.relativize(file).toString();
                if (!("/" + name).contains("/.")) {
                    requirePortable(name, "\":<>|*?");
                    Files.createDirectories(to.resolve(name).getParent());
                    try (var content = Files.newInputStream(file)) {
                        Files.copy(content, to.resolve(name), StandardCopyOption.REPLACE_EXISTING);
                    }
                }
            }
        }
    }

    private static void requirePortable(String name, String refused) {
        if (name.chars().anyMatch(character -> refused.indexOf(character) >= 0)) {
            throw new StepFailure("An artifact cannot have the name " + name + ".");
        }
    }
}
