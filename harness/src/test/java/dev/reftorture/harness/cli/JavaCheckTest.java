package dev.reftorture.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.harness.cli.Launch.Ended;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JavaCheckTest {
    private static final Path SOURCES = Path.of("src/test/resources/dev/reftorture/harness/jmm");
    private static final String NETTY = "../examples/netty/NettyCount.java";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            OpaqueUnique       | FIXED = false | FIXED = true       | OpaqueUnique.java:41  getOpaque -> getAcquire  (all scenarios then pass)
            AcquiringDecrement | FIXED = false | FIXED = true       | AcquiringDecrement.java:47  getAndAddAcquire -> getAndAdd
            Biased             | FIXED = false | FIXED = true       | A made the object
            Message            | int ready     | volatile int ready | Message.java  make `Message.ready` volatile
            """)
    void aBugFailsWithItsFixAndReplaysUntilItIsMended(String name, String wrong, String right, String shown)
            throws IOException {
        Path source = Files.copy(SOURCES.resolve(name + ".java"), folder.resolve(name + ".java"));
        Ended broken = check(source);
        assertThat(broken.output()).contains(shown);
        assertThat(broken.exitCode()).isEqualTo(1);
        String witness = broken.output().replaceFirst("(?s).*?Replay: reftorture replay (\\S+).*", "$1");
        Ended again = Launch.inProcess("replay", witness);
        assertThat(again.output()).contains("FAIL  ").doesNotContain("no longer follows");
        assertThat(again.exitCode()).isEqualTo(1);

        Files.writeString(source, Files.readString(source).replace(wrong, right));
        assertThat(Launch.inProcess("replay", witness).exitCode()).isZero();
        Ended mended = check(source);
        assertThat(mended.exitCode()).as(mended.output()).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "slot, slot/load+clear",
        "once, Callers got different values",
        "last, was said to be the last",
        "detach, shared/detach+release",
        "byte, crowd-259-to-257"
    })
    void slotsFieldsAndLimitsAreRacedInJavaToo(String bug, String failure) throws IOException {
        Ended broken = check(everythingWith("\"none\"", "\"" + bug + "\""));
        assertThat(broken.output()).contains(failure);
        assertThat(broken.exitCode()).isEqualTo(1);
        String witness = broken.output().replaceFirst("(?s).*?Replay: reftorture replay (\\S+).*", "$1");
        assertThat(Launch.inProcess("replay", witness).output()).contains(failure);
    }

    @Test
    void aPassSaysWhatItDidNotReachAndHowWideTheCountIs() throws IOException {
        Ended ended = check(everythingWith("none", "none"));
        assertThat(ended.output())
                .contains("shared accesses at Everything.java:24, 49.", "has 32 bits. The code tests it");
        assertThat(ended.exitCode()).isZero();
    }

    @Test
    void aMisspeltMethodIsRefused() throws IOException {
        Ended ended = check(everythingWith("setOnce", "setonce"));
        assertThat(ended.output()).contains("Did you mean setOnce?");
        assertThat(ended.exitCode()).isEqualTo(2);
    }

    private Path everythingWith(String from, String to) throws IOException {
        return Files.writeString(
                folder.resolve("Everything.java"),
                Files.readString(SOURCES.resolve("Everything.java")).replace(from, to));
    }

    @Test
    void oldNettyRetainsAReleasedObjectAndTodaysDoesNot() {
        Ended old = check(NETTY, "--class-path", "target/netty/netty-common-4.1.31.Final.jar");
        assertThat(old.output())
                .contains("FAIL  dead/try-retain+try-retain", "AbstractReferenceCounted.java:", "--class-path /");
        assertThat(old.exitCode()).isEqualTo(1);
        Ended today = check(NETTY, "--class-path", "target/netty/netty-common-4.2.21.Final.jar");
        assertThat(today.output()).contains("PASS  NettyCount.java", "Set-up uses java.management");
        assertThat(today.exitCode()).isZero();
    }

    @Test
    void anAuditNamesTheWeakestModeAndTheFieldsThatMustBeVolatile() throws IOException {
        Path adapter = Files.writeString(
                folder.resolve("Strong.java"),
                Files.readString(SOURCES.resolve("OpaqueUnique.java")).replace("getOpaque", "get"));
        assertThat(Launch.inProcess("audit", adapter).output())
                .containsPattern("Strong.java:41 +load +get +getAcquire");
        Path test = Files.writeString(
                folder.resolve("Both.java"),
                Files.readString(SOURCES.resolve("Message.java")).replace("    int ", "    volatile int "));
        assertThat(Launch.inProcess("audit", test).output())
                .containsPattern("field Message.data +volatile +plain")
                .containsPattern("field Message.ready +volatile +volatile");
    }

    @Test
    void whatCannotBeSeenIsInconclusiveWhenItWasAskedFor() {
        Ended ended = check(SOURCES.resolve("Unseen.java"));
        assertThat(ended.output()).contains("The explorer cannot see the clock, at Unseen.java:");
        assertThat(ended.exitCode()).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            class A { int x = ""; } |                      | A.java:1: error: incompatible types
            class A {}              |                      | has no ObjectAdapter, no MemoryAdapter and no class with @JCStressTest
            class A {}              | --class-path=absent  | --class-path names absent, which does not exist
            class A {}              | pom.xml              | Name Java files alone
            """)
    void badInputIsRefusedWithItsCause(String text, String more, String message) throws IOException {
        Path source = Files.writeString(folder.resolve("A.java"), text);
        Ended ended = more == null ? check(source) : check(source, more);
        assertThat(ended.output()).contains(message);
        assertThat(ended.exitCode()).isEqualTo(2);
    }

    @Test
    void aPassThatNoControlBacksSaysSo() throws IOException {
        Path source = Files.writeString(
                folder.resolve("Any.java"),
                Files.readString(SOURCES.resolve("Message.java")).replace("\"1, 1\"", "\"1, .\""));
        assertThat(check(source).output()).contains("PASS  Any.java", "Passed with no control (1)");
    }

    @Test
    void aFileInUtf16IsReadAsText() throws IOException {
        Path source = Files.writeString(
                folder.resolve("Message.java"),
                Files.readString(SOURCES.resolve("Message.java")).replace("\n", "\r\n"),
                StandardCharsets.UTF_16);
        assertThat(check(source).output()).contains("ready is 1, from (2)  Message.java:22");
    }

    private Ended check(Object... words) {
        return Launch.inProcess(Stream.concat(Stream.of("check", "--out", folder.resolve("out")), Stream.of(words))
                .toArray());
    }
}
