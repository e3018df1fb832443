package dev.reftorture.bytecode.jmm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.bytecode.JavaCode;
import dev.reftorture.explorer.oracle.Instruction;
import dev.reftorture.explorer.oracle.Instruction.Kind;
import dev.reftorture.explorer.oracle.Oracle;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Model;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** One small program for each rule about plain accesses, since random programs reach some of the rules rarely. */
class PlainAccessTest {
    enum AllowedBy {
        BOTH,
        NEITHER,
        /** A known difference, which can raise a false alarm but hides no bug. */
        INTERPRETER_ONLY
    }

    /** {@code a} reads, {@code a=1} writes and {@code a?3} compares. An outcome has a register for each operation. */
    enum Case {
        READS_GO_BACK("a=1 | a a", "[0][1, 0]", AllowedBy.BOTH),
        PLAIN_GOES_BEHIND_OPAQUE("a=1 | a:relaxed a", "[0][1, 0]", AllowedBy.BOTH),
        VOLATILE_GOES_BEHIND_PLAIN("a=1 | a a:seq_cst", "[0][1, 0]", AllowedBy.BOTH),
        FAILED_COMPARE_GOES_BACK_BEHIND_PLAIN("a=1 | a a?3:seq_cst", "[0][1, 0]", AllowedBy.BOTH),
        ACQUIRING_READ_HOLDS_BACK("a=1 | a:acquire a", "[0][1, 0]", AllowedBy.NEITHER),
        ACQUIRE_FENCE_HOLDS_BACK("a=1 | a fence:acquire a", "[0][1, 0, 0]", AllowedBy.NEITHER),
        RELEASE_FENCE_DOES_NOT("a=1 | a fence:release a", "[0][1, 0, 0]", AllowedBy.BOTH),
        READS_OF_TWO_THREADS_GO_BACK("a=1 | a b=1:release | b:acquire a", "[0][1, 0][1, 0]", AllowedBy.BOTH),
        EARLIER_WRITE_IS_SEEN("a=1 b=1:release | b:acquire a", "[0, 0][1, 0]", AllowedBy.NEITHER),
        FENCES_ORDER_PLAIN("a=1 fence:release b=1 | b fence:acquire a", "[0, 0, 0][1, 0, 0]", AllowedBy.NEITHER),
        FULL_FENCES_ORDER_PLAIN("a=1 fence:seq_cst b | b=1 fence:seq_cst a", "[0, 0, 0][0, 0, 0]", AllowedBy.NEITHER),
        OPAQUE_CONTINUES_A_RELEASE("a=1 b=1:release b=2:relaxed | b:acquire a", "[0, 0, 0][2, 0]", AllowedBy.NEITHER),
        PLAIN_CONTINUES_NO_RELEASE("a=1 b=1:release b=2 | b:acquire a", "[0, 0, 0][2, 0]", AllowedBy.BOTH),

        LONE_FULL_FENCE_BETWEEN_TWO_THREADS(
                "a=1 | a fence:seq_cst b=1 | b:acquire a", "[0][1, 0, 0][1, 0]", AllowedBy.NEITHER),
        FULL_FENCE_AND_AN_UNRELATED_ONE(
                "fence:seq_cst a=1 | a fence:seq_cst b=1 | b:acquire a", "[0, 0][1, 0, 0][1, 0]", AllowedBy.NEITHER),
        /** In rc11 any access to another location makes a step of {@code scb}, but the search never sees this one. */
        UNSHARED_WRITE_BETWEEN_VOLATILE_AND_RELEASE(
                "a=1:seq_cst c=1 a=2:release | a:acquire b:seq_cst | b=1:seq_cst a:seq_cst",
                "[0, 0, 0][2, 0][0, 0]",
                AllowedBy.INTERPRETER_ONLY);

        final String threads;
        final String registers;
        final AllowedBy allowedBy;

        Case(String threads, String registers, AllowedBy allowedBy) {
            this.threads = threads;
            this.registers = registers;
            this.allowedBy = allowedBy;
        }

        ProgramInJava program() {
            return new ProgramInJava(
                    Arrays.stream(threads.split(" \\| ", -1))
                            .map(thread -> Arrays.stream(thread.split(" ", -1))
                                    .map(PlainAccessTest::parse)
                                    .toList())
                            .toList(),
                    List.of(Storage.FIELD, Storage.ELEMENT, Storage.STATIC));
        }

        JavaSource source() {
            return program().source(name());
        }
    }

    private static final Map<Case, Set<String>> interpreted = new EnumMap<>(Case.class);

    @BeforeAll
    static void interpretEachCase(@TempDir Path folder) throws IOException {
        try (URLClassLoader loader =
                Javac.compile(Arrays.stream(Case.values()).map(Case::source).toList(), folder)) {
            JavaCode code = new JavaCode(loader);
            for (Case it : Case.values()) {
                interpreted.put(
                        it, new GeneratedProgram(it.source(), ProgramInJava::spell, code, Model.JMM).outcomes());
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void theOutcomeIsAllowedAsStatedAndAllOthersAgree(Case it) {
        Map<Boolean, List<String>> byOracle =
                split(new Oracle(it.program().forOracle(), Model.JMM).outcomes.keySet(), it);
        Map<Boolean, List<String>> byInterpreter = split(interpreted.get(it), it);

        assertThat(byOracle.get(true).isEmpty()).as("the oracle forbids it").isEqualTo(it.allowedBy != AllowedBy.BOTH);
        assertThat(byInterpreter.get(true).isEmpty())
                .as("the interpreter forbids it")
                .isEqualTo(it.allowedBy == AllowedBy.NEITHER);
        assertThat(byInterpreter.get(false)).containsExactlyInAnyOrderElementsOf(byOracle.get(false));
    }

    private static Map<Boolean, List<String>> split(Set<String> outcomes, Case it) {
        return outcomes.stream().collect(Collectors.partitioningBy(outcome -> outcome.startsWith(it.registers)));
    }

    private static Instruction parse(String text) {
        String[] parts = text.split(":", -1);
        MemoryOrder order =
                parts.length == 1 ? MemoryOrder.UNORDERED : MemoryOrder.valueOf(parts[1].toUpperCase(Locale.ROOT));
        if (parts[0].equals("fence")) {
            return new Instruction(Kind.FENCE, 0, order, order, 0, 0, -1, -1, -1);
        }
        Kind kind = text.contains("=") ? Kind.STORE : text.contains("?") ? Kind.COMPARE : Kind.LOAD;
        int value = kind == Kind.LOAD ? 0 : text.charAt(2) - '0';
        return new Instruction(kind, text.charAt(0) - 'a', order, order.onFailure(), value, value, -1, -1, -1);
    }
}
