package dev.reftorture.x86;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.reftorture.probe.ProbedLibrary;
import dev.reftorture.probe.ProbedThread;
import dev.reftorture.probe.RecordingMachine;
import dev.reftorture.probe.compile.PlainCompiler;
import dev.reftorture.probe.compile.Sources;
import dev.reftorture.probe.compile.Toolchain;
import dev.reftorture.probe.host.HardwareLibrary;
import dev.reftorture.probe.link.Layout;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One library of pieces of code, which it runs from a given state on the processor or in the interpreter. */
final class Rig {
    static final Path RESOURCES = Path.of("src/test/resources/dev/reftorture/x86");

    /** The words of a state, as run.h lays them out. */
    static final List<String> WORDS = Stream.of(
                    Stream.of("rax", "rbx", "rcx", "rdx", "rsi", "rdi", "r8", "flags"),
                    Stream.of("xmm0 low", "xmm0 high", "xmm1 low", "xmm1 high"),
                    IntStream.range(-8, 8).mapToObj(word -> "[rbp%+d]".formatted(word * Long.BYTES)))
            .flatMap(names -> names)
            .toList();

    static final int FLAGS = WORDS.indexOf("flags");

    private static final long STATE = Layout.HEAP.start();

    final ProbedLibrary library;
    private final HardwareLibrary hardware;
    private final long[] onHardware;
    private final long run;

    Rig(List<String> pieces, Path folder) throws IOException {
        StringBuilder source = new StringBuilder("#include \"run.h\"\n");
        for (int piece = 0; piece < pieces.size(); piece++) {
            source.append("FUNCTION(\"piece%d\", \"%s\")\n".formatted(piece, pieces.get(piece)));
        }
        Path file = Files.writeString(folder.resolve("pieces.c"), source);
        Path built = new PlainCompiler(new Toolchain("gcc", "g++"))
                .compile(new Sources(List.of(file), List.of("-I" + RESOURCES, "-fno-toplevel-reorder")), Set.of());
        library = ProbedLibrary.prebuilt(built, Set.of());
        hardware = new HardwareLibrary(built);
        run = hardware.find("run").orElseThrow();
        onHardware = IntStream.range(0, pieces.size())
                .mapToLong(piece -> hardware.find("piece" + piece).orElseThrow())
                .toArray();
    }

    long[] execute(int piece, long[] state) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment words = arena.allocate((long) Long.BYTES * state.length, 16);
            words.copyFrom(MemorySegment.ofArray(state));
            HardwareLibrary.call(run, words.address(), onHardware[piece]);
            return words.toArray(JAVA_LONG);
        }
    }

    long[] interpret(int piece, long[] state, RecordingMachine machine) {
        for (int word = 0; word < state.length; word++) {
            machine.poke(STATE + (long) Long.BYTES * word, Long.BYTES, state[word]);
        }
        ProbedThread thread = library.start().thread(0, machine);
        thread.call(library.addressOf("run"), STATE, library.addressOf("piece" + piece));
        return IntStream.range(0, state.length)
                .mapToLong(word -> machine.peek(STATE + (long) Long.BYTES * word, Long.BYTES))
                .toArray();
    }
}
