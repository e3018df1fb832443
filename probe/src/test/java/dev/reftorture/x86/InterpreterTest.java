package dev.reftorture.x86;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.reftorture.explorer.program.Stop;
import dev.reftorture.probe.RecordingMachine;
import dev.reftorture.probe.elf.Architecture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** This host's processor is the reference. */
class InterpreterTest {
    private static final int ROUNDS = 40;
    private static final long STATUS_FLAGS = Form.mask("cpzso");

    private final Random random = new Random(8);

    @BeforeAll
    static void needsTheProcessor() {
        assumeTrue(Architecture.ofHost() == Architecture.X86_64);
    }

    @ParameterizedTest
    @CsvSource({"forms.txt, cx16, 2000", "avx2.txt, avx2, 15"})
    void anInstructionLeavesTheRegistersFlagsAndMemoryThatTheProcessorDoes(
            String file, String feature, int atLeast, @TempDir Path folder) throws IOException {
        assumeTrue(Files.readString(Path.of("/proc/cpuinfo")).contains(" " + feature + " "));
        List<Form> forms = Form.readAll(Rig.RESOURCES.resolve(file));
        Rig rig = new Rig(forms.stream().map(Form::code).toList(), folder);
        List<String> differences = new ArrayList<>();
        for (int piece = 0; piece < forms.size(); piece++) {
            firstDifference(rig, piece, forms.get(piece)).ifPresent(differences::add);
        }
        assertThat(forms).hasSizeGreaterThanOrEqualTo(atLeast);
        assertThat(differences).isEmpty();
    }

    /** These would end the JVM, so only the interpreter runs them. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            xor ebx, ebx; div rbx                          | SIGFPE
            mov edx, 5; mov ebx, 5; div ebx                | SIGFPE
            mov ax, -128; mov bl, -1; idiv bl              | SIGFPE
            mov rax, 1 << 63; cqo; mov rbx, -1; idiv rbx   | SIGFPE
            ud2                                            | SIGILL
            int3                                           | SIGTRAP
            movaps xmm0, [rbp + 8]                         | SIGSEGV
            movdqa [rbp + 8], xmm0                         | SIGSEGV
            paddq xmm0, [rbp + 8]                          | SIGSEGV
            """)
    void aFaultIsFatal(String code, String signal, @TempDir Path folder) throws IOException {
        Rig rig = new Rig(List.of(code), folder);
        RecordingMachine machine = new RecordingMachine(rig.library);
        assertThatThrownBy(() -> rig.interpret(0, new long[Rig.WORDS.size()], machine), code)
                .isInstanceOf(Stop.class);
        assertThat(machine.events.getLast()).as(code).startsWith("fatal: a crash with " + signal);
    }

    private Optional<String> firstDifference(Rig rig, int piece, Form form) {
        RecordingMachine machine = RecordingMachine.silent(rig.library);
        for (int round = 0; round < ROUNDS; round++) {
            long[] before = randomState();
            long[] expected = rig.execute(piece, before);
            long[] actual;
            try {
                actual = rig.interpret(piece, before, machine);
            } catch (Stop _) {
                return Optional.of(form.code() + " stops the interpreter");
            }
            expected[Rig.FLAGS] &= form.definedFlags();
            actual[Rig.FLAGS] &= form.definedFlags();
            if (!Arrays.equals(expected, actual)) {
                int word = Arrays.mismatch(expected, actual);
                return Optional.of("%s leaves %s at %x, not %x, from %s"
                        .formatted(form.code(), Rig.WORDS.get(word), actual[word], expected[word], describe(before)));
            }
        }
        return Optional.empty();
    }

    /** Many words are equal, so that comparisons go both ways. */
    private long[] randomState() {
        long common = randomWord();
        long[] state = LongStream.generate(() -> random.nextInt(3) == 0 ? common : randomWord())
                .limit(Rig.WORDS.size())
                .toArray();
        state[Rig.FLAGS] = random.nextLong() & STATUS_FLAGS;
        return state;
    }

    /** Most are next to 0 or to the sign bit of some size, where carries and overflows change. */
    private long randomWord() {
        int bits = Byte.SIZE << random.nextInt(4);
        long edge = (random.nextBoolean() ? 0 : 1L << (bits - 1)) + random.nextInt(-1, 2);
        return switch (random.nextInt(3)) {
            case 0 -> edge;
            case 1 -> edge ^ (random.nextLong() << (bits - 1) << 1);
            default -> random.nextLong();
        };
    }

    private static String describe(long[] state) {
        return IntStream.range(0, state.length)
                .mapToObj(word -> "%s=%x".formatted(Rig.WORDS.get(word), state[word]))
                .collect(Collectors.joining(" "));
    }
}
