package dev.reftorture.probe.compile;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PreprocessorTest {
    private Path project;
    private Path scratch;

    @BeforeEach
    void makeFolders(@TempDir Path folder) throws IOException {
        project = Files.createDirectory(folder.toRealPath().resolve("my $(project)"));
        scratch = Files.createDirectory(folder.resolve("scratch"));
    }

    private Path save(String name, String text, Charset charset) throws IOException {
        Files.createDirectories(project.resolve(name).getParent());
        return Files.writeString(project.resolve(name), text, charset);
    }

    private String preprocess(Path source, String... command) throws IOException {
        return new Preprocessor(Tool.of(command).with("-E"), source, scratch.resolve("0.i"), scratch).run();
    }

    @ParameterizedTest
    @CsvSource({
        "gcc, UTF-8, true",
        "gcc, UTF-16LE, true",
        "gcc, UTF-16BE, false",
        "gcc, UTF-32LE, true",
        "gcc, windows-1252, false",
        "clang, UTF-8, true",
        "clang, UTF-16LE, true",
        "clang, windows-1252, false"
    })
    void aSourceAndItsHeadersKeepTheirCodeLinesAndPaths(String compiler, String encoding, boolean marked)
            throws IOException {
        String start = (marked ? "\uFEFF" : "") + "\r\n// café\r\n";
        Charset charset = Charset.forName(encoding);
        Path header =
                save("include/far.h", start + "#include \"../deep.h\"\r\n#define FAR DEEP + \\\r\n2\r\n", charset);
        save("deep.h", start + "#define DEEP 1\r\n", charset);
        save("src/near.h", "#include <far.h>\n", UTF_8);
        Path source = save("src/ref.c", start + "#include \"near.h\"\r\nint a = FAR, b = __LINE__;\r\n", charset);

        String code = preprocess(source, compiler, "-I", header.getParent().toString());

        assertThat(code)
                .contains("int a = 1 + 2, b = 4;", '"' + source.toString() + '"')
                .doesNotContain(scratch.toString());
        assertThat(Inclusion.in(code)).contains(new Inclusion(header, false));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc", "clang"})
    void aMistakeInAWideHeaderIsShownAtTheOriginalsLine(String compiler) throws IOException {
        Path header = save("a.h", "\n#error mine\n", UTF_16);
        Path source = save("ref.c", "#include \"a.h\"\n", UTF_8);
        assertThatThrownBy(() -> preprocess(source, compiler))
                .hasMessageContaining(header + ":2:")
                .hasMessageNotContaining(scratch.toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc", "clang"})
    void aWideHeaderThatCannotBeReplacedIsRefusedByName(String compiler) throws IOException {
        Path header = save("a.h", "int a;\n", UTF_16);
        Path source = save("ref.c", "#include \"" + header + "\"\n", UTF_8);
        assertThatThrownBy(() -> preprocess(source, compiler))
                .hasMessageStartingWith(header + " is in UTF-16 or UTF-32");
    }

    /** In Shift JIS, the second byte of this character is a backslash. */
    @Test
    void aCommentThatWouldHideTheNextLineIsRefusedUntilItsCodePageIsGiven() throws IOException {
        Path source = save("ref.c", "int a;\n// 表\nint b;\n", Charset.forName("Shift_JIS"));
        assertThatThrownBy(() -> preprocess(source, "gcc"))
                .hasMessageStartingWith(source + ":2: this comment is not in UTF-8");
        assertThat(preprocess(source, "gcc", "-finput-charset=CP932")).contains("int b;");
    }

    @Test
    void aSourcePastTheLimitIsRefusedBeforeAnyCompilerRuns() throws IOException {
        Path source = project.resolve("ref.c");
        try (RandomAccessFile file = new RandomAccessFile(source.toFile(), "rw")) {
            file.setLength((64 << 20) + 1);
        }
        assertThatThrownBy(() -> preprocess(source, "false")).hasMessage(source + ": larger than the limit of 64 MiB");
    }
}
