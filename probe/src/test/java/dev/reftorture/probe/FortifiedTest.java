package dev.reftorture.probe;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.explorer.result.Failure;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** {@code _FORTIFY_SOURCE}, which Ubuntu's gcc sets by default, replaces calls of libc with checking twins. */
class FortifiedTest {
    @ParameterizedTest
    @CsvSource({"GCC, 0", "GCC, 3", "CLANG, 3", "MACHINE_CODE, 0", "MACHINE_CODE, 3"})
    void aCallThatFitsDoesWhatLibcDoes(FrontEnd frontEnd, int level) {
        ProbedLibrary library = frontEnd.load("fortified.c", "-DLEVEL=" + level);
        assertThat(functions(library, "with_"))
                .hasSize(12)
                .allSatisfy(function -> assertThat(Threads.outcomes(library, function))
                        .as(function)
                        .containsExactly("[1]"));
    }

    @ParameterizedTest
    @EnumSource
    void aCallThatDoesNotFitFailsAtItsLine(FrontEnd frontEnd) {
        ProbedLibrary library = frontEnd.load("fortified.c", "-DLEVEL=3");
        assertThat(functions(library, "overflow_")).hasSize(5).allSatisfy(function -> {
            Failure failure = Threads.explore(library, function).failures().getFirst();
            assertThat(failure.sentence()).as(function).contains("a buffer overflow");
            assertThat(failure.trace().steps().getLast().source().file()).isEqualTo("fortified.c");
        });
        assertThat(Threads.explore(library, "complain").failures().getFirst().sentence())
                .contains("abort() after printing \"count is 3\"");
    }

    @ParameterizedTest
    @EnumSource(names = {"GCC", "CLANG"})
    void aCallThatTheCompilerCouldExpandIsStillSeen(FrontEnd frontEnd) {
        ProbedLibrary library = frontEnd.load("fortified.c", "-DLEVEL=3");
        assertThat(functions(library, "constant_")).hasSize(3).allSatisfy(function -> {
            RecordingMachine machine = new RecordingMachine(library);
            library.start().thread(0, machine).call(library.addressOf(function));
            assertThat(machine.events).as(function).anyMatch(event -> event.matches("store. plain @fortified.c:\\d+"));
        });
    }

    private static List<String> functions(ProbedLibrary library, String prefix) {
        return library.symbols().stream()
                .filter(name -> name.matches(prefix + "\\w+"))
                .toList();
    }
}
