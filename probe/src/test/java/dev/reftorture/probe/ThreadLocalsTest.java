package dev.reftorture.probe;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.probe.compile.ProbedBinary;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Thread-locals, however the compiler is told to reach them. Descriptors are the default on AArch64. */
@ParameterizedClass
@MethodSource("dialects")
class ThreadLocalsTest {
    private final ProbedBinary binary;
    private final ProbedLibrary library;

    ThreadLocalsTest(FrontEnd frontEnd, String flag) {
        binary = frontEnd.compile("thread-locals.cpp", flag);
        library = ProbedLibrary.load(binary, Set.of());
    }

    static List<Object[]> dialects() {
        boolean onAarch64 = System.getProperty("os.arch").equals("aarch64");
        return List.of(
                new Object[] {FrontEnd.GCC, onAarch64 ? "-mtls-dialect=desc" : "-mtls-dialect=gnu2"},
                new Object[] {FrontEnd.GCC, onAarch64 ? "-mtls-dialect=trad" : "-mtls-dialect=gnu"},
                new Object[] {FrontEnd.GCC, "-ftls-model=initial-exec"},
                new Object[] {FrontEnd.CLANG, "-O2"});
    }

    @Test
    void theFileSaysThatItTellsThreadsApart() {
        assertThat(LibrarySymbols.of(binary).tellsThreadsApart()).isTrue();
    }

    @Test
    void eachThreadStartsWithItsOwn() {
        assertThat(Threads.outcomes(library, "increment", "increment")).containsExactly("[63, 63]");
    }

    @Test
    void findingOneLeavesTheOtherRegistersAlone() {
        ProbedThread thread = library.start().thread(3, new RecordingMachine(library));
        assertThat(thread.call(library.addressOf("weigh"), 1, 2, 3, 4, 5, 6)).isEqualTo(101);
    }

    @Test
    void callOnceReachesThoseOfTheStandardLibrary() {
        assertThat(Threads.outcomes(library, "once", "once")).containsExactly("[1, 1]");
    }
}
