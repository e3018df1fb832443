package dev.reftorture.harness.host;

import dev.reftorture.reports.results.Run;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which reftorture this is. The commit is null for a build outside a git checkout. */
public record ThisBuild(String version, @Nullable String commit, List<Run.Library> libraries) {
    public static ThisBuild describe() {
        Properties properties = new Properties();
        try (InputStream stream = ThisBuild.class.getResourceAsStream("build.properties")) {
            properties.load(Objects.requireNonNull(stream, "build.properties"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String commit = properties.getProperty("commit", "");
        return new ThisBuild(
                properties.getProperty("version", "unknown"),
                commit.isEmpty() ? null : commit,
                Stream.of("jcstress", "Lincheck", "JNA")
                        .map(name -> new Run.Library(name, properties.getProperty(name, "unknown")))
                        .toList());
    }

    /** Whether the commit says all about this build's sources. */
    public boolean isOfItsCommit() {
        return commit != null && !commit.endsWith("-dirty");
    }
}
