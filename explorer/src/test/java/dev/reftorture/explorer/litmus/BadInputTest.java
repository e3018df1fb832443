package dev.reftorture.explorer.litmus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.search.Options;
import dev.reftorture.input.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
    private static final String FILE = "t.litmus";

    private static String refusal(String text) {
        return catchThrowableOfType(LitmusException.class, () -> Litmus.answer(text, Model.RC11, Options.DEFAULT))
                .in(FILE)
                .getMessage();
    }

    private static String inThread(String code) {
        return "C t\n{ x = 0; }\nP0 (atomic_int* x) {\n" + code + "\n}\nexists (x=0)\n";
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            while (*x) {}                        | 'while' is not supported
            asm("mfence");                       | 'asm' is not supported
            smp_mb();                            | the function 'smp_mb' is not supported
            int r = x[1];                        | an array is not supported
            float f = 1;                         | the type 'float' is not supported
            again: *x = 1;                       | a label is not supported
            int r = y;                           | 'y' is neither a parameter nor a register of P0
            int r = 1 / *x;                      | some execution reaches division by zero
            int r = *(x + 1);                    | some execution reaches an access through a pointer to no location
            atomic_thread_fence(memory_order_x); | expected a memory order such as memory_order_relaxed, found 'memory_order_x'
            int r = 99999999999999999999;        | '99999999999999999999' is not a number of at most 64 bits
            /* open                              | this comment is never closed
            """)
    void whatCannotBeRunIsNamedWithItsLine(String code, String message) {
        assertThat(refusal(inThread(code))).isEqualTo("t.litmus:4: " + message);
    }

    @Test
    void anotherLanguageOrAnEmptyFileIsRefused() {
        assertThat(refusal("AArch64 MP\n{}")).contains(":1: the language 'AArch64' is not supported");
        assertThat(refusal("")).contains("not a litmus file");
    }

    @Test
    void aMisspeltNameInTheConditionIsRefused() {
        assertThat(refusal(FormatTest.STORE_BUFFERING + "exists (1:r9=0)"))
                .isEqualTo("t.litmus:11: the test has no register 1:r9");
    }

    @Test
    void eachLimitIsNamed(@TempDir Path folder) throws IOException {
        for (String opener : List.of("(", "!", "{", "if (1) ", "1 ? 1 : ", "(int)", "_Atomic(")) {
            assertThat(refusal(inThread(opener.repeat(100_000)))).contains("limit of 200 levels of nesting");
        }
        assertThat(refusal(FormatTest.STORE_BUFFERING + "exists " + "~(".repeat(100_000)))
                .contains("levels of nesting");
        assertThat(refusal(inThread("*x = 1;".repeat(501)))).contains("limit of 500 accesses");
        String threads = IntStream.range(0, 33).mapToObj(i -> "P" + i + "() {}").collect(Collectors.joining());
        assertThat(refusal("C t\n{}" + threads)).contains("limit of 32 threads");
        Path large = Files.write(folder.resolve("large"), new byte[Limits.SIZE.bytes() + 1]);
        assertThat(catchThrowableOfType(
                        BadInputException.class, () -> Litmus.answer(large, Model.RC11, Options.DEFAULT)))
                .hasMessage(large + ": larger than the limit of 1 MiB");
    }

    @Test
    void aLongSumAndTheMostAccessesAreWithinTheLimits() {
        String text = inThread("*x = 1;".repeat(499) + "*x = 0" + " + 1".repeat(100_000) + ";");
        assertThat(FormatTest.answer(text, Model.ARMV8).states()).containsExactly("[x]=100000;");
    }

    @Test
    void aMutatedProgramGivesAnAnswerOrAMessageWithItsLine() throws IOException {
        List<Path> programs;
        try (Stream<Path> files = Files.list(CatalogueTest.PROGRAMS.resolve("generated"))) {
            programs = files.filter(file -> file.toString().endsWith(".litmus"))
                    .sorted()
                    .toList();
        }
        Random random = new Random(1);
        int refused = 0;
        int rounds = 10 * Integer.getInteger("reftorture.programs", 300);
        for (int round = 0; round < rounds; round++) {
            String text = mutate(Files.readString(programs.get(random.nextInt(programs.size()))), random);
            try {
                assertThat(Litmus.answer(text, Model.RC11, Options.DEFAULT))
                        .as(text)
                        .isInstanceOf(Answer.Complete.class);
            } catch (LitmusException e) {
                assertThat(e.in(FILE).getMessage())
                        .as(text)
                        .matches("t\\.litmus:\\d+: .+")
                        .doesNotContain("Exception");
                refused++;
            }
        }
        assertThat(refused).isBetween(1, rounds - 1);
    }

    private static String mutate(String text, Random random) {
        int at = random.nextInt(text.length());
        int from = random.nextInt(text.length() - 20);
        String inserted = random.nextBoolean()
                ? text.substring(from, from + random.nextInt(20))
                : Character.toString(' ' + random.nextInt(95));
        return text.substring(0, at) + inserted + text.substring(Math.min(text.length(), at + random.nextInt(4)));
    }
}
