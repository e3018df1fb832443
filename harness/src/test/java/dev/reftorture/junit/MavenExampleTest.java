package dev.reftorture.junit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.harness.RunsLast;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds examples/junit as a user would: outside the checkout, against this build's jars. */
class MavenExampleTest {
    private static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();

    @Test
    @RunsLast
    void theExamplePassesUnderSurefireInAPathWithSpaces(@TempDir Path temporary) throws Exception {
        Path project = temporary.resolve("my project");
        copy(CHECKOUT.resolve("examples/junit"), project);
        // jcstress would read this list in place of ours.
        Path list = project.resolve("src/test/resources/META-INF/TestList");
        Files.createDirectories(list.getParent());
        Files.writeString(list, "");
        // Stress of every scenario takes minutes on a busy machine, so each of its engines gets one.
        Path stressed = project.resolve("src/test/java/example/SharedTest.java");
        String fewer = ".scenarios(\"shared/release+release\", \"random/*\").tests()";
        Files.writeString(stressed, Files.readString(stressed).replace(".tests()", fewer));
        Path log = temporary.resolve("maven.log");
        Path repository = temporary.resolve("repository");
        LayeredRepository.create(repository, CHECKOUT);

        ProcessBuilder maven = new ProcessBuilder("mvn", "--batch-mode", "-Dmaven.repo.local=" + repository, "test")
                .directory(project.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        maven.environment().put("JAVA_HOME", System.getProperty("java.home"));
        maven.environment().put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1");
        Process process = maven.start();
        try {
            assertThat(process.waitFor(10, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
            LayeredRepository.unlink(repository);
        }

        String output = new String(Files.readAllBytes(log), UTF_8);
        assertThat(process.exitValue()).as(output).isZero();
        assertThat(output)
                .containsPattern("Tests run: \\d\\d+, Failures: 0, Errors: 0, Skipped: 0, .* in example.BoxesTest")
                .containsPattern("Tests run: 4, Failures: 0, Errors: 0, .* in example.SharedTest");
    }

    private static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.filter(file -> !file.startsWith(from.resolve("target")))
                    .toList()) {
                Files.copy(file, to.resolve(from.relativize(file)));
            }
        }
    }
}
