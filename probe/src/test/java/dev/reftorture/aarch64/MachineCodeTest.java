package dev.reftorture.aarch64;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Verdict;
import dev.reftorture.probe.ProbedLibrary;
import dev.reftorture.probe.Threads;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MachineCodeTest {
    private static final ProbedLibrary LIBRARY = Threads.load("library.cpp", Build.EXCLUSIVE_PAIRS);

    @ParameterizedTest
    @CsvSource({
        "virtual_call, 6",
        "thread_locals, 43",
        "copies, 7",
        "thread_id, 1",
        "called_once, 1",
        "known_system_call, 1",
        "catches, 2"
    })
    void twoThreadsGetWhatAProcessWouldGiveThem(String function, long result) {
        assertThat(Threads.outcomes(LIBRARY, function, function)).containsExactly("[" + result + ", " + result + "]");
    }

    @Test
    void aMutexKeepsAnUpdateFromBeingLost() {
        assertThat(Threads.outcomes(LIBRARY, "locked_increment", "locked_increment"))
                .containsExactly("[0, 1]", "[1, 0]");
        assertThat(Threads.outcomes(LIBRARY, "unlocked_increment", "unlocked_increment"))
                .contains("[0, 0]");
    }

    @ParameterizedTest
    @CsvSource({
        "failed_assertion, assert(length == 0) failed, bl __assert_fail",
        "trap, a crash at a trap instruction, brk #0x3e8",
        "throws, std::terminate(), in __cxa_throw",
        "null_access, an access through a null pointer, ld"
    })
    void aCrashIsAFailureAtItsInstruction(String function, String cause, String instruction) {
        var failure = Threads.explore(LIBRARY, function).failures().getFirst();
        assertThat(failure.sentence()).contains(cause);
        var source = failure.trace().steps().getLast().source();
        assertThat(source.file()).isEqualTo("library.cpp");
        assertThat(source.instruction()).startsWith(instruction);
    }

    @ParameterizedTest
    @CsvSource({
        "system_call, system call 999",
        "unknown_instruction, hvc #0x0",
        "foreign_call, elsewhere",
        "foreign_read, foreign_variable"
    })
    void whatIsNotUnderstoodIsNamedAndNoPass(String function, String name) {
        Exploration found = Threads.explore(LIBRARY, function);
        assertThat(found.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(found.limits().getFirst().sentence()).contains(name, "library.cpp:");
    }
}
