package dev.reftorture.junit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.harness.host.ThisBuild;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/** A local Maven repository with this build's artifacts, and links to the real one for everything else. */
final class LayeredRepository {
    private static final String VERSION = ThisBuild.describe().version();

    private LayeredRepository() {}

    static void create(Path repository, Path checkout) throws IOException {
        Path real = Path.of(System.getProperty("localRepository", System.getProperty("user.home") + "/.m2/repository"));
        link(real, repository, "dev");
        link(real.resolve("dev"), repository.resolve("dev"), "reftorture");
        Path group = repository.resolve("dev/reftorture");
        Files.copy(checkout.resolve("pom.xml"), place(group, "reftorture", "pom"));
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            Path built = Path.of(entry).toAbsolutePath().normalize();
            if (!built.startsWith(checkout) || built.startsWith(real) || built.endsWith("test-classes")) {
                continue;
            }
            String module = checkout.relativize(built).getName(0).toString();
            Files.copy(checkout.resolve(module).resolve("pom.xml"), place(group, module, "pom"));
            Path jar = place(group, module, "jar");
            if (Files.isDirectory(built)) {
                assertThat(ToolProvider.findFirst("jar")
                                .orElseThrow()
                                .run(System.out, System.err, "cf", jar.toString(), "-C", built.toString(), "."))
                        .isZero();
            } else {
                Files.copy(built, jar);
            }
        }
    }

    /** JUnit would warn of each link as it cleaned up. */
    static void unlink(Path repository) throws IOException {
        try (Stream<Path> files = Files.walk(repository, 2)) {
            for (Path link : files.filter(Files::isSymbolicLink).toList()) {
                Files.delete(link);
            }
        }
    }

    private static Path place(Path group, String artifact, String extension) throws IOException {
        return Files.createDirectories(group.resolve(artifact).resolve(VERSION))
                .resolve(artifact + "-" + VERSION + "." + extension);
    }

    private static void link(Path real, Path layered, String except) throws IOException {
        Files.createDirectories(layered);
        if (!Files.isDirectory(real)) {
            return;
        }
        try (Stream<Path> children = Files.list(real)) {
            for (Path child : children.filter(child -> !child.endsWith(except)).toList()) {
                Files.createSymbolicLink(layered.resolve(child.getFileName()), child);
            }
        }
    }
}
