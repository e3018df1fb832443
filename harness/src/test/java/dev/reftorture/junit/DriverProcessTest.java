package dev.reftorture.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What becomes of the tests, and of the processes, when one side is lost. */
@Timeout(value = 5, unit = TimeUnit.MINUTES)
class DriverProcessTest {
    private static final String MARK = "test.mark";

    @TempDir
    private Path folder;

    /** Makes the file that a system property names, and then waits for ever. */
    static final class Waits extends OnHeap {
        Waits() throws IOException, InterruptedException {
            Files.writeString(Path.of(System.getProperty(MARK)), "");
            Thread.sleep(Duration.ofDays(1));
        }
    }

    static final class TestJvmMain {
        private TestJvmMain() {}

        public static void main(String[] args) {
            Ran.all(waiting());
        }
    }

    @Test
    void nothingOutlivesATestJvmThatIsKilled() throws Exception {
        Path temporary = Files.createDirectory(folder.resolve("tmp"));
        Process tests = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        markFlag(),
                        "-Djava.io.tmpdir=" + temporary,
                        "-cp",
                        System.getProperty("java.class.path"),
                        TestJvmMain.class.getName())
                .start();
        List<ProcessHandle> others;
        try {
            awaitAdapter();
            others = tests.descendants().toList();
        } finally {
            tests.destroyForcibly();
        }
        assertThat(others).hasSize(2);
        for (ProcessHandle other : others) {
            // An orphan that nobody reaps still counts as alive, but has no command.
            while (other.info().command().isPresent()) {
                Thread.sleep(20);
            }
        }
        assertThat(temporary)
                .isDirectoryNotContaining(file -> !file.getFileName().toString().startsWith("lincheck-bootstrap"));
    }

    @Test
    void anInterruptEndsTheRunAndLeavesTheOtherTestsInconclusive() throws Exception {
        List<DynamicTest> tests = waiting().jvmArgs(markFlag()).tests().toList();
        FutureTask<Throwable> first = new FutureTask<>(() -> thrownBy(tests.getFirst()));
        Thread thread = Thread.ofPlatform().start(first);
        awaitAdapter();
        thread.interrupt();
        assertThat(first.get()).isInstanceOf(InterruptedException.class);
        assertThat(ProcessHandle.current().children()).isEmpty();
        assertThat(thrownBy(tests.getLast()))
                .isInstanceOf(InconclusiveException.class)
                .hasMessageContaining("random/weak  Waits  lincheck-model");
    }

    @Test
    void aLostDriverIsNoPass() throws Exception {
        FutureTask<List<Throwable>> ran = new FutureTask<>(() -> waiting()
                .jvmArgs(markFlag())
                .tests()
                .map(DriverProcessTest::thrownBy)
                .toList());
        Thread.ofPlatform().start(ran);
        awaitAdapter();
        ProcessHandle.current().children().forEach(ProcessHandle::destroyForcibly);
        assertThat(ran.get())
                .isNotEmpty()
                .allSatisfy(thrown -> assertThat(thrown)
                        .isInstanceOf(InconclusiveException.class)
                        .hasMessageContaining("ended early, with exit code 137"));
    }

    @Test
    void theNamedJdkIsUsedAndQuotedIfItCannotStart() throws IOException {
        Files.writeString(folder.resolve("release"), "JAVA_VERSION=\"25\"\n");
        for (String tool : List.of("java", "javac")) {
            Path script = Files.createDirectories(folder.resolve("bin")).resolve(tool);
            Files.writeString(script, "#!/bin/sh\necho 'libjvm.so is missing' >&2\nexit 4\n");
            assertThat(script.toFile().setExecutable(true)).isTrue();
        }
        System.setProperty("reftorture.jdk", folder.toString());
        try {
            assertThatIllegalStateException()
                    .isThrownBy(() -> Torture.of(OnMemory.class))
                    .withMessageContainingAll("exit code 4", "libjvm.so is missing");
        } finally {
            System.clearProperty("reftorture.jdk");
        }
    }

    @Test
    void testsAreNamedEvenOnAnInterruptedThread() {
        Thread.currentThread().interrupt();
        List<DynamicTest> tests =
                Torture.of(OnHeap.class).scenarios("random/weak").tests().toList();
        assertThat(Thread.interrupted()).isTrue();
        assertThat(tests)
                .extracting(DynamicTest::getDisplayName)
                .containsExactly("random/weak (lincheck-model)", "random/weak (lincheck-stress)");
    }

    private static Torture waiting() {
        return Torture.of(Waits.class).engines(Engine.LINCHECK_MODEL).timeout(Duration.ofDays(1));
    }

    private static Throwable thrownBy(DynamicTest test) {
        return catchThrowable(test.getExecutable()::execute);
    }

    private String markFlag() {
        return "-D" + MARK + "=" + folder.resolve("mark");
    }

    private void awaitAdapter() throws InterruptedException {
        while (!Files.exists(folder.resolve("mark"))) {
            Thread.sleep(20);
        }
    }
}
