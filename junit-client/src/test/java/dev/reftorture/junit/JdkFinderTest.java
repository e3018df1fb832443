package dev.reftorture.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The test JVM is a JDK 17 here, on a machine that is only folders. */
class JdkFinderTest {
    private final Properties properties = new Properties();
    private final Map<String, String> environment = new HashMap<>();

    @TempDir
    private Path root;

    @BeforeEach
    void runOnJdk17() throws IOException {
        String home = jdk("system/17", "17.0.15").toString();
        properties.setProperty("java.home", home);
        properties.setProperty("java.specification.version", "17");
        environment.putAll(Map.of("JAVA_HOME", home, "PATH", home + "/bin", "HOME", root + "/my home"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "system/any-name",
                "my home/.sdkman/candidates/java/25-tem",
                "my home/.jdks/temurin",
                "my home/.jdks/conda-forge-25/lib/jvm",
                "my home/.gradle/jdks/adoptium-25",
                "my home/.gradle/jdks/adoptium-25/jdk-25+36"
            })
    void findsOneInAUsualFolder(String folder) throws IOException {
        Path home = jdk(folder, "25");
        assertThat(find()).isEqualTo(home);
    }

    @Test
    void eachWayOfNamingOneOverridesThoseBeforeIt() throws IOException {
        jdk("system/a-later-one", "26-ea");
        Path installed = jdk("system/jdk", "25.0.3");
        assertThat(find()).isEqualTo(installed);

        environment.put("JAVA_HOME_25_X64", jdk("runner", "25").toString());
        assertThat(find()).hasFileName("runner");

        Files.createSymbolicLink(root.resolve("java"), jdk("linked", "25").resolve("bin/java"));
        environment.put("PATH", "/missing::" + root);
        assertThat(find()).hasFileName("linked");

        environment.put("JAVA_HOME", jdk("java-home", "25").toString());
        assertThat(find()).hasFileName("java-home");

        properties.setProperty("java.home", root + "/running");
        properties.setProperty("java.specification.version", "25");
        assertThat(find()).hasFileName("running");

        environment.put("REFTORTURE_JDK", jdk("variable", "25").toString());
        assertThat(find()).hasFileName("variable");

        properties.setProperty("reftorture.jdk", jdk("property", "25").toString());
        assertThat(find()).hasFileName("property");
    }

    @Test
    void withNoneItSaysHowToGetOne() throws IOException {
        jdk("system/21", "21.0.4");
        Files.delete(jdk("system/only-a-runtime", "25").resolve("bin/javac"));
        assertThatIllegalStateException()
                .isThrownBy(this::find)
                .withMessageContainingAll(
                        "on JDK 25, and found none", "can stay on JDK 17", "reftorture.jdk", "REFTORTURE_JDK");
    }

    @Test
    void aWrongSettingIsAnErrorEvenIfAnotherJdkWouldDo() throws IOException {
        jdk("system/25", "25");
        environment.put("REFTORTURE_JDK", jdk("old", "1.8.0_452").toString());
        assertThatIllegalStateException()
                .isThrownBy(this::find)
                .withMessageContainingAll("variable REFTORTURE_JDK names", "which is JDK 8.");
        properties.setProperty("reftorture.jdk", root + "/missing");
        assertThatIllegalStateException()
                .isThrownBy(this::find)
                .withMessageContainingAll("property reftorture.jdk names", "not the home of a JDK");
    }

    private Path find() {
        return new JdkFinder(properties, environment, List.of(root.resolve("system"))).find();
    }

    private Path jdk(String folder, String version) throws IOException {
        Path home = root.resolve(folder);
        for (String tool : List.of("java", "javac")) {
            Files.createFile(
                    Files.createDirectories(home.resolve("bin")).resolve(tool),
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        }
        Files.writeString(home.resolve("release"), "IMPLEMENTOR=\"Any\"\nJAVA_VERSION=\"" + version + "\"\n");
        return home;
    }
}
