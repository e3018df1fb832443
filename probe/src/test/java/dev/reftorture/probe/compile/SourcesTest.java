package dev.reftorture.probe.compile;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SourcesTest {
    @TempDir
    private Path folder;

    private void compile(Path file) {
        new ProbeCompiler(new Toolchain("gcc", "g++")).compile(new Sources(List.of(file), List.of()));
    }

    @Test
    void codeInCThatFailsAsCxxIsToldOfItsCapitalEnding() throws IOException {
        Path file = Files.writeString(folder.resolve("REF.C"), "int class;\n");
        assertThatThrownBy(() -> compile(file))
                .hasMessageContainingAll("g++ failed", file + " ends in a capital .C, which means C++.");
    }

    @Test
    void aFolderOrAHeaderIsRefusedWithWhatToNameInstead() throws IOException {
        Path header = Files.createFile(folder.resolve("ref.H"));
        assertThatThrownBy(() -> compile(header))
                .hasMessageStartingWith(header + " is a header. Name only the sources");
        assertThatThrownBy(() -> compile(folder)).hasMessage(folder + " is a folder. Name the sources in it.");
    }
}
