package dev.reftorture.junit;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the JDK that the driver runs on. It looks where {@code scripts/find-jdk} does, and where build tools put JDKs.
 *
 * @param systemFolders those that hold JDKs for all users
 */
record JdkFinder(Properties properties, Map<String, String> environment, List<Path> systemFolders) {
    private static final int NEEDED = 25;
    private static final String PROPERTY = "reftorture.jdk";
    private static final String VARIABLE = "REFTORTURE_JDK";
    private static final Pattern VERSION = Pattern.compile("(?m)^JAVA_VERSION=\"(?:1\\.)?(\\d{1,4})");

    static JdkFinder here() {
        return new JdkFinder(
                System.getProperties(), System.getenv(), List.of(Path.of("/usr/lib/jvm"), Path.of("/opt/java")));
    }

    /** Returns its home, or throws an {@link IllegalStateException} that says how to get one. */
    Path find() {
        return property(PROPERTY)
                .map(home -> insistOn(home, "The system property " + PROPERTY))
                .or(() -> variable(VARIABLE).map(home -> insistOn(home, "The environment variable " + VARIABLE)))
                .or(() -> property("java.home").filter(home -> runningVersion() >= NEEDED))
                .or(() -> Stream.concat(named(), installed())
                        .filter(home -> versionOf(home) >= NEEDED)
                        .findFirst())
                .orElseThrow(
                        () -> new IllegalStateException("""
                        reftorture runs its checks on JDK %d, and found none. Your tests can stay on JDK %d.
                        Install one (Debian 13: apt-get install openjdk-25-jdk-headless; elsewhere, unpack one into
                        ~/.jdks), or name its home in the system property %s or the variable %s.""".formatted(NEEDED, runningVersion(), PROPERTY, VARIABLE)));
    }

    /** To go on with another JDK than the one that was asked for would hide a typing error. */
    private static Path insistOn(Path home, String setting) {
        int version = versionOf(home);
        if (version < NEEDED) {
            throw new IllegalStateException(setting + " names " + home + ", which is "
                    + (version == 0 ? "not the home of a JDK" : "JDK " + version) + ". reftorture needs JDK " + NEEDED
                    + " or later.");
        }
        return home;
    }

    /** GitHub's runners name each of their JDKs in a variable such as JAVA_HOME_25_X64. */
    private Stream<Path> named() {
        Stream<Path> onPath = Arrays.stream(environment.getOrDefault("PATH", "").split(File.pathSeparator))
                .flatMap(folder -> homeOfJavaIn(folder).stream());
        Stream<Path> byVersion = environment.keySet().stream()
                .filter(name -> name.startsWith("JAVA_HOME_"))
                .sorted()
                .flatMap(name -> variable(name).stream());
        return Stream.of(variable("JAVA_HOME").stream(), onPath, byVersion).flatMap(homes -> homes);
    }

    /** The oldest come first, since JDK 25 is the one that reftorture is tested on. */
    private Stream<Path> installed() {
        Path user = variable("HOME").or(() -> property("user.home")).orElse(Path.of("/"));
        Stream<Path> usersFolders = Stream.of(
                variable("SDKMAN_DIR").orElse(user.resolve(".sdkman")).resolve("candidates/java"),
                user.resolve(".jdks"),
                variable("GRADLE_USER_HOME").orElse(user.resolve(".gradle")).resolve("jdks"));
        return Stream.concat(systemFolders.stream(), usersFolders)
                .flatMap(JdkFinder::entriesOf)
                // Conda puts the JDK in lib/jvm, and older Gradles in a folder of the archive's name.
                .flatMap(home -> Stream.concat(Stream.of(home, home.resolve("lib/jvm")), entriesOf(home)))
                .sorted(Comparator.comparingInt(JdkFinder::versionOf));
    }

    private int runningVersion() {
        return Integer.parseInt(properties.getProperty("java.specification.version", "0"));
    }

    private Optional<Path> property(String name) {
        return Optional.ofNullable(properties.getProperty(name))
                .filter(value -> !value.isBlank())
                .map(Path::of);
    }

    private Optional<Path> variable(String name) {
        return Optional.ofNullable(environment.get(name))
                .filter(value -> !value.isBlank())
                .map(Path::of);
    }

    /** 0 if the folder holds no JDK. */
    private static int versionOf(Path home) {
        if (!Files.isExecutable(home.resolve("bin/javac"))) {
            return 0;
        }
        try {
            Matcher version = VERSION.matcher(Files.readString(home.resolve("release"), StandardCharsets.ISO_8859_1));
            return version.find() ? Integer.parseInt(version.group(1)) : 0;
        } catch (IOException absent) {
            return 0;
        }
    }

    private static Optional<Path> homeOfJavaIn(String folder) {
        try {
            return Optional.ofNullable(Path.of(folder, "java").toRealPath().getParent())
                    .map(Path::getParent);
        } catch (IOException | InvalidPathException absent) {
            return Optional.empty();
        }
    }

    private static Stream<Path> entriesOf(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList().stream();
        } catch (IOException absent) {
            return Stream.empty();
        }
    }
}
