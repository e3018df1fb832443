package dev.reftorture.probe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reftorture.explorer.program.Stop;
import dev.reftorture.probe.compile.ProbeCompiler;
import dev.reftorture.probe.compile.Sources;
import dev.reftorture.probe.compile.Toolchain;
import dev.reftorture.probe.elf.Architecture;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

@ParameterizedClass
@CsvSource({"gcc, g++", "clang, clang++"})
class ProbedThreadTest {
    private static final Map<Toolchain, ProbedLibrary> LIBRARIES = new HashMap<>();

    private final ProbedLibrary library;
    private RecordingMachine machine;
    private ProbedProcess process;

    ProbedThreadTest(String cc, String cxx) throws URISyntaxException {
        Sources sources = new Sources(List.of(resource("calls.c"), resource("calls.cpp")), List.of("-std=c++17"));
        library = LIBRARIES.computeIfAbsent(
                new Toolchain(cc, cxx),
                toolchain -> ProbedLibrary.load(new ProbeCompiler(toolchain).compile(sources), Set.of()));
    }

    @BeforeEach
    void start() {
        machine = new RecordingMachine(library);
        process = library.start();
        process.thread(0, machine).runConstructors();
        machine.events.clear();
    }

    @Test
    void atomicsAndAllocationsAreEventsWithTheirOrdersAndLines() {
        assertThat(call("counted")).isEqualTo(2);
        assertThat(machine.events)
                .containsExactly(
                        "allocate 4 @calls.c:10",
                        "store4 relaxed @calls.c:11",
                        "SUB4 release @calls.c:12",
                        "fence acquire @calls.c:13",
                        "OR4 seq_cst @calls.c:14",
                        "free @calls.c:15");
    }

    @Test
    void aPlainReadSeesTheValueThatTheMachineChose() {
        machine.poke(library.addressOf("plain"), 8, 100);
        assertThat(call("increment")).isEqualTo(101);
        assertThat(global("plain", 0)).isEqualTo(101);
        assertThat(machine.events).containsExactly("load8 plain @calls.c:20", "store8 plain @calls.c:20");
    }

    @Test
    void globalsAreFreshAfterAStopInTheMiddleOfAFunction() {
        call("increment");
        machine.eventsUntilStop = 1;
        assertThatThrownBy(() -> call("increment")).isInstanceOf(Stop.class);
        start();
        assertThat(call("increment")).isEqualTo(6);
    }

    @Test
    void eachThreadHasItsOwnIdentityAndThreadLocals() {
        ProbedThread other = process.thread(1, machine);
        assertThat(List.of(call("increment_local"), call("increment_local"))).containsExactly(8L, 9L);
        assertThat(other.call(library.addressOf("increment_local"))).isEqualTo(8);
        assertThat(other.call(library.addressOf("self"))).isNotEqualTo(call("self"));
    }

    @Test
    void eightArgumentsArrive() {
        assertThat(call("sum", 1, 2, 3, 4, 5, 6, 7, 8)).isEqualTo(204);
    }

    @Test
    void structsThatAreCopiedReturnedOrClearedReachTheMachine() {
        machine.poke(library.addressOf("from") + 8, 8, 77);
        call("copy");
        assertThat(global("to", 8)).isEqualTo(77);
        call("store_returned", 3);
        assertThat(List.of(global("to", 0), global("to", 8))).containsExactly(3L, 4L);
        call("clear");
        assertThat(global("to", 8)).isZero();
    }

    @Test
    void aStoreToABitFieldKeepsWhatAnotherThreadPutBesideIt() {
        machine.poke(library.addressOf("bits"), 1, 0x50);
        call("set_low");
        assertThat(machine.peek(library.addressOf("bits"), 1)).isEqualTo(0x53);
    }

    @Test
    void theCodeCanNeitherTellThatItIsProbedNorOptOut() {
        assertThat(call("sanitizer_shows")).isZero();
        call("opted_out");
        assertThat(machine.events).contains("store8 plain @calls.c:50");
    }

    @Test
    void whatWouldEndTheProcessIsFatalAtItsLine() {
        assertThat(fatal("check", 0)).isEqualTo("fatal: assert(value > 0) failed @calls.c:52");
        assertThat(fatal("complain", 0)).isEqualTo("fatal: abort() after printing \"underflow\" @calls.c:53");
        assertThat(fatal("follow", 8)).isEqualTo("fatal: an access through a null pointer @calls.c:54");
        assertThat(fatal("follow", 0xA5A5A5A5A5A5A5A0L)).contains("an invalid pointer");
        assertThat(fatal("jump", 0)).isEqualTo("fatal: a call through a null pointer @calls.c:55");
        assertThat(fatal("recurse", 0)).isEqualTo("fatal: a stack overflow @calls.c:56");
    }

    @Test
    void inlineAssemblyHasItsProcessorsOrderAndACaveat() {
        call("in_assembly");
        assertThat(global("plain", 0)).isEqualTo(9);
        String order = Architecture.ofHost() == Architecture.X86_64 ? "release" : "relaxed";
        assertThat(machine.events).containsExactly("store8 " + order + " @calls.c:59");
        assertThat(library.caveats()).anyMatch(caveat -> caveat.matches("Judged as .* code only.*calls.c:59.*"));
    }

    @Test
    void whatLibcWritesIsAPlainStoreAtTheLineThatCalledIt() {
        call("in_library", 42);
        assertThat(global("name", 0)).isEqualTo('4' | '2' << 8);
        assertThat(machine.events).isNotEmpty().allMatch(event -> event.matches("store. plain @calls.c:61"));
    }

    @Test
    void aSystemCallWithNoModelIsNamedAtItsLineAndFails() {
        assertThat(call("in_kernel")).isEqualTo(-1);
        assertThat(machine.events)
                .singleElement()
                .asString()
                .matches("passed over: The probe cannot see system call \\d+ in chdir @calls.c:63");
    }

    @Test
    void anAtomicOfSixteenBytesIsOneEvent() {
        assertThat(List.of(call("swap_both"), call("swap_both"))).containsExactly(1L, 0L);
        assertThat(List.of(global("both", 0), global("both", 8))).containsExactly(2L, 3L);
        assertThat(machine.events).hasSize(2).containsOnly("compare16 seq_cst seq_cst @calls.c:66");
    }

    @Test
    void harmlessAssemblyAndLibraryCallsRun() {
        assertThat(call("harmless_assembly")).isEqualTo(ThreadFunctions.FIRST_THREAD_ID);
        assertThat(call("library_without_shared_memory", '7')).isEqualTo(7);
        assertThat(machine.events).isEmpty();
    }

    @Test
    void anOperationInASystemHeaderHasTheLineThatCalledIt() {
        assertThat(call("constructed")).isEqualTo(42);
        call("share");
        assertThat(machine.events).contains("ADD8 acq_rel @calls.cpp:7", "ADD4 acq_rel @calls.cpp:11");
        assertThat(machine.events).allMatch(event -> event.contains("@calls.cpp"));
    }

    @Test
    void exceptionsCallOnceAndThreadLocalDestructorsWork() {
        assertThat(call("caught", 9)).isEqualTo(9);
        assertThat(List.of(call("once"), call("once"))).containsExactly(1L, 1L);
        call("use_local");
        assertThat(global("ended", 0)).isZero();
        process.thread(0, machine).exit();
        assertThat(global("ended", 0)).isOne();
    }

    private long call(String function, long... arguments) {
        return process.thread(0, machine).call(library.addressOf(function), arguments);
    }

    private long global(String name, int offset) {
        return machine.peek(library.addressOf(name) + offset, 8);
    }

    private String fatal(String function, long argument) {
        assertThatThrownBy(() -> call(function, argument)).isInstanceOf(Stop.class);
        return machine.events.getLast();
    }

    private static Path resource(String name) throws URISyntaxException {
        return Path.of(ProbedThreadTest.class.getResource(name).toURI());
    }
}
