package dev.reftorture.aarch64;

import static dev.reftorture.explorer.program.MemoryOrder.ACQUIRE;
import static dev.reftorture.explorer.program.MemoryOrder.ACQ_REL;
import static dev.reftorture.explorer.program.MemoryOrder.RELEASE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.aarch64.isa.Decoder;
import dev.reftorture.aarch64.isa.Instruction;
import dev.reftorture.aarch64.isa.Register;
import dev.reftorture.aarch64.isa.RetryLoop;
import dev.reftorture.aarch64.unicorn.Calculation;
import dev.reftorture.aarch64.unicorn.Calculator;
import dev.reftorture.aarch64.unicorn.Unicorn;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecoderTest {
    private static final int LDXR_X0_X1 = 0xc85f7c20;
    private static final int STXR_W3_X2_X1 = 0xc8037c22;
    private static final int CBNZ_W3_BACK_THREE = 0x35ffffa3;

    private final Unicorn unicorn = new Unicorn();
    private final Calculator calculator = new Calculator(unicorn);
    private final Random random = new Random(8);

    /** A register that the decoder missed would be a dependency that the explorer misses, and a wrong value. */
    @ParameterizedTest
    @CsvSource({
        "integer with an immediate, 0x10000000, 0xe3ffffff",
        "integer with registers, 0x0a000000, 0xf1ffffff",
        "integer with few operands, 0x1a000000, 0xe0e01fff",
        "floating point, 0x1e000000, 0x81ffffff",
        "conversions, 0x1e200000, 0x80df03ff",
        "vectors, 0x0e000000, 0x71ffffff",
        "vectors with one source, 0x0e200800, 0x70d1f3ff",
        "vectors with an immediate, 0x0f000400, 0x6007fbff",
        "copies between lanes, 0x0e000400, 0x701f7bff"
    })
    void anInstructionReadsAndWritesNoRegisterButThoseDecoded(String group, long fixed, long free) {
        int tried = 0;
        for (int round = 0; round < 2_500; round++) {
            int word = (int) (fixed | (random.nextInt() & free));
            Instruction decoded = Decoder.decode(word);
            if ((decoded instanceof Instruction.Select select ? select.compute() : decoded)
                    instanceof Instruction.Compute compute) {
                long[] computed = scrambleUnicorn();
                boolean ran = unicorn.step(calculator.place(word)).isPresent();
                long[] expected = registersOfUnicorn();
                scrambleUnicorn();
                assertThat(calculator.of(compute).applyTo(computed) != Calculation.Result.REFUSED)
                        .isEqualTo(ran);
                if (ran) {
                    assertThat(computed).as("%s: %08x", group, word).isEqualTo(expected);
                    tried++;
                }
            }
        }
        assertThat(tried).isGreaterThan(100);
    }

    @ParameterizedTest
    @CsvSource({"add x2 x0 #1, 0x91000402, true", "add x2 x2 #1, 0x91000442, false", "str x0 [x4], 0xf9000080, false"})
    void aRetryIsSkippedOnlyIfAFailedRoundLeavesNoTrace(String name, long between, boolean skipped) {
        int[] loop = {LDXR_X0_X1, (int) between, STXR_W3_X2_X1, CBNZ_W3_BACK_THREE};
        assertThat(RetryLoop.leavesNoTrace(distance -> Decoder.decode(loop[2 + distance])))
                .as(name)
                .isEqualTo(skipped);
    }

    @Test
    void anAtomicOnTwoRegistersIsOneAccessToBoth() {
        int caspal = 0x4860fc82;
        int ldaxp = 0xc87f8440;
        int stlxpOfWords = 0x88238440;
        assertThat(Decoder.decode(caspal)).isEqualTo(new Instruction.CompareAndSwapPair(4, 16, 0, 2, ACQ_REL));
        assertThat(Decoder.decode(ldaxp)).isEqualTo(new Instruction.LoadExclusivePair(2, 16, 0, 1, ACQUIRE));
        assertThat(Decoder.decode(stlxpOfWords)).isEqualTo(new Instruction.StoreExclusivePair(2, 8, 0, 1, 3, RELEASE));
    }

    @Test
    void aPairThatStartsAtAnOddRegisterIsNotUnderstood() {
        int caspalOfX3 = 0x4860fc83;
        assertThat(Decoder.decode(caspalOfX3)).isEqualTo(Instruction.Simple.NOT_UNDERSTOOD);
    }

    private long[] scrambleUnicorn() {
        for (int register = 0; register < Register.COUNT; register++) {
            if (register != Register.ZERO) {
                unicorn.set(register, random.nextLong());
            }
        }
        return registersOfUnicorn();
    }

    private long[] registersOfUnicorn() {
        long[] values = new long[Register.COUNT];
        for (int register = 0; register < Register.COUNT; register++) {
            values[register] = register == Register.ZERO ? 0 : unicorn.get(register);
        }
        return values;
    }
}
