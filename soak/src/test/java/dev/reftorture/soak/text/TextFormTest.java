package dev.reftorture.soak.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reftorture.input.BadInputException;
import dev.reftorture.input.SavedText;
import dev.reftorture.scenarios.HardwareSubject;
import dev.reftorture.soak.Trial;
import dev.reftorture.soak.generate.Generator;
import dev.reftorture.soak.ir.IrProgram;
import dev.reftorture.soak.ir.Limits;
import dev.reftorture.soak.oracle.Sample;
import dev.reftorture.soak.perceus.Perceus;
import dev.reftorture.soak.perceus.Rulebook;
import dev.reftorture.soak.run.Platform;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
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
import org.junit.jupiter.params.provider.MethodSource;

class TextFormTest {
    private static final String PROGRAM = "fn main() -> int {\nentry:\n  a = const 1\n  return a\n}\n";

    @Test
    void generatedProgramsParseBackBeforeAndAfterThePass() {
        for (int number = 0; number < 100; number++) {
            Sample sample = Generator.FULL.generate(2, number);
            for (IrProgram program : List.of(sample.program(), Perceus.place(sample.code(), new Rulebook(null)))) {
                assertThat(Parser.parse("printed.ir", Printer.print(program)).program())
                        .isEqualTo(program);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false",
        "UTF-8, true",
        "UTF-16LE, false",
        "UTF-16LE, true",
        "UTF-16BE, false",
        "UTF-16BE, true",
        "windows-1252, false"
    })
    void aFileReadsTheSameHoweverItWasSaved(String encoding, boolean marked, @TempDir Path folder) throws IOException {
        String saved = (marked ? "\uFEFF" : "")
                + ("\n\n# caf\u00e9\n" + PROGRAM.replace("const", "CONST")).replace("\n", "\r\n");
        Path file = Files.write(folder.resolve("my program.ir"), saved.getBytes(Charset.forName(encoding)));
        assertThat(Printer.print(Parser.read(file).program())).isEqualTo(PROGRAM);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "const 1; konst 1; bad.ir:3:7: Expected an operation (const,",
                "const 1; const 99999999999999999999; bad.ir:3:33: This number does not fit",
                "const 1; text 1; bad.ir:4: return takes (int), not (text).",
                "return a; return b; bad.ir:4: b is not defined on every path to here.",
                "return a; jump away; bad.ir:4: There is no block away.",
                "return a; raise; bad.ir:4: Only a function that is marked unwinds can raise.",
                "const 1; call main(); bad.ir:3: When this runs, it is above the limit of 100 nested calls.",
                "main; other; bad.ir:1: A program needs a function main",
                "}; #; bad.ir:5: The text ends inside a function.",
            })
    void aMistakeIsNamedWithItsPlace(String right, String wrong, String message) {
        assertThatThrownBy(() -> Parser.parse("bad.ir", PROGRAM.replace(right, wrong)))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(message);
    }

    static Stream<String> tooLarge() {
        String doubling = IntStream.range(0, 60)
                .mapToObj(n -> "b" + n + " = box a" + n + "\na" + (n + 1) + " = tuple b" + n + ", b" + n + "\n")
                .collect(Collectors.joining());
        String chain = IntStream.range(0, 5000)
                .mapToObj(n -> "jump b" + n + "\nb" + n + ":\n")
                .collect(Collectors.joining());
        return Stream.of(
                PROGRAM + "#".repeat(Limits.SIZE.bytes()),
                PROGRAM.replace("int", "box<".repeat(100_000)),
                PROGRAM.replace("return a", "a0 = const 1\n" + doubling + "return a"),
                PROGRAM.replace("return a", chain + "return a"),
                PROGRAM + "fn wide(" + "p: int, ".repeat(Limits.PARAMETERS) + "p: int) {\nentry:\nreturn\n}",
                PROGRAM.replace(
                        "return a", "jump wide\nwide(" + "p: int, ".repeat(Limits.PARAMETERS) + "p: int):\nreturn a"),
                PROGRAM.replace(
                        "return a", "t = text 1\njump again\nagain:\n" + "inc fat t\n".repeat(100) + "jump again"),
                PROGRAM.replace("return a", "jump again\nagain:\njump again"));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("tooLarge")
    void aProgramAboveALimitIsRefusedByThatLimit(String text) {
        assertThatThrownBy(() -> Parser.parse("big.ir", text))
                .hasMessageMatching("big.ir[:\\d]* .* the limit of \\d+ .*");
    }

    @Test
    void aDamagedFileGivesAProgramThatRunsOrAMessageWithItsPlace() {
        Random random = new Random(3);
        Trial trial = new Trial(Platform.open(HardwareSubject.JAVA, null), null);
        int accepted = 0;
        for (int number = 0; number < 60; number++) {
            String text = Printer.print(Generator.FULL.generate(3, number).program());
            for (int attempt = 0; attempt < 20; attempt++) {
                byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
                int at = random.nextInt(bytes.length);
                bytes[at] = Character.isDigit(bytes[at])
                        ? (byte) ('0' + random.nextInt(10))
                        : bytes[random.nextInt(bytes.length)];
                try {
                    assertThat(trial.check(Parser.parse("damaged.ir", new SavedText("damaged.ir", bytes).text())))
                            .isEmpty();
                    accepted++;
                } catch (BadInputException bad) {
                    assertThat(bad).hasMessageMatching("damaged.ir:\\d+.*");
                }
            }
        }
        assertThat(accepted).isBetween(40, 1100);
    }
}
