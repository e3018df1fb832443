package dev.reftorture.aarch64;

import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.aarch64.isa.Decoder;
import dev.reftorture.aarch64.isa.Instruction;
import dev.reftorture.aarch64.isa.Register;
import dev.reftorture.aarch64.unicorn.Calculator;
import dev.reftorture.aarch64.unicorn.Unicorn;
import dev.reftorture.explorer.program.Operator;
import dev.reftorture.probe.ProbedLibrary;
import dev.reftorture.probe.Threads;
import dev.reftorture.probe.compile.Sources;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Accesses are the explorer's, so Unicorn never runs them in earnest. Here it does, as the reference. */
class AccessesTest {
    private record Group(int fixed, int free) {}

    /** The base is x0 and the index x1. Data is in registers 2 and 3, then 4 and 5. Offsets are small. */
    private static final List<Group> GROUPS = List.of(
            new Group(0x39000002, 0xc4c00c01),
            new Group(0x38000002, 0xc4c1fc01),
            new Group(0x381e0002, 0xc4c1fc01),
            new Group(0x38210802, 0xc4c0f001),
            new Group(0x28001002, 0xc5c18401),
            new Group(0x283e1002, 0xc5c18401),
            new Group(0x38240002, 0xc0c1f001),
            new Group(0x08a47c02, 0xc0418001),
            new Group(0x08247c02, 0x40408000),
            new Group(0x089ffc02, 0xc0400001),
            new Group(0x0c000002, 0x4140fc01),
            new Group(0x0c9f0002, 0x4140fc01),
            new Group(0x0c810002, 0x4140fc01));

    private static final int WORDS = 32;
    private static final long DATA = 0x80_0000;
    private static final long SCATTER = 0x9e3779b97f4a7c15L;

    /** x2 to x5, then v2 to v7. */
    private static final int[] REGISTERS = IntStream.concat(
                    IntStream.range(2, 6), IntStream.range(Register.FIRST_VECTOR + 4, Register.FIRST_VECTOR + 16))
            .toArray();

    private final Unicorn unicorn = new Unicorn();
    private final Calculator calculator = new Calculator(unicorn);
    private final MemorySegment data = unicorn.map(DATA, 1 << 16);

    @Test
    void anAccessDoesWhatUnicornDoesWithIt(@TempDir Path folder) throws IOException {
        Random random = new Random(8);
        Map<Integer, Long> expected = new LinkedHashMap<>();
        for (int round = 0; round < 1_200; round++) {
            Group group = GROUPS.get(round % GROUPS.size());
            int word = group.fixed | (random.nextInt() & group.free);
            if (Decoder.decode(word) instanceof Instruction.Access access
                    && !isWrongInUnicorn(access)
                    && runInUnicorn(word)) {
                expected.put(word, digestOfUnicorn());
            }
        }
        StringBuilder source = new StringBuilder("#include \"accesses.h\"\n");
        expected.keySet().forEach(word -> source.append("TRY(%08x)\n".formatted(word)));
        Path file = Files.writeString(folder.resolve("accesses.c"), source);
        Sources sources = new Sources(List.of(file), List.of("-Isrc/test/resources/dev/reftorture/aarch64"));
        ProbedLibrary library = ProbedLibrary.forArm(sources, Build.LSE, Set.of());

        assertThat(expected.size()).isGreaterThan(400);
        expected.forEach((word, digest) -> assertThat(Threads.outcomesAlone(library, "try_%08x".formatted(word)))
                .as("%08x", word)
                .containsExactly("[" + digest + "]"));
    }

    /** Unicorn 2.0.1 ignores the sign in a narrow minimum or maximum. Its pull request 1922 fixes that. */
    private static boolean isWrongInUnicorn(Instruction.Access access) {
        return access instanceof Instruction.Update update
                && update.size() < Long.BYTES
                && (update.operator() == Operator.MIN || update.operator() == Operator.MAX);
    }

    /** Starts from the same state as accesses.h. */
    private boolean runInUnicorn(int word) {
        IntStream.range(0, WORDS).forEach(index -> data.setAtIndex(JAVA_LONG, index, (index + 1) * SCATTER));
        for (int index = 0; index < REGISTERS.length; index++) {
            unicorn.set(REGISTERS[index], (index + 15) * SCATTER);
        }
        unicorn.set(0, DATA + WORDS / 2 * Long.BYTES);
        unicorn.set(1, 3);
        return unicorn.step(calculator.place(word)).isPresent();
    }

    private long digestOfUnicorn() {
        long digest = unicorn.get(0) - DATA;
        for (int register : REGISTERS) {
            digest = digest * 31 + unicorn.get(register);
        }
        for (int index = 0; index < WORDS; index++) {
            digest = digest * 31 + data.getAtIndex(JAVA_LONG, index);
        }
        return digest;
    }
}
