package dev.reftorture.fuzz;

import dev.reftorture.probe.elf.ElfFile;
import dev.reftorture.probe.elf.Tables;
import java.io.IOException;
import java.nio.file.Path;

/** Reads a shared library. One that is refused must be named, and one that is accepted must answer a loader. */
public final class ElfTarget {
    private static final Path FILE = Path.of("file");

    private ElfTarget() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
        try {
            askAsALoaderDoes(new ElfFile(FILE, bytes));
        } catch (IOException refusal) {
            if (!String.valueOf(refusal.getMessage()).startsWith(FILE + " is ")) {
                throw new AssertionError("The message lacks its file or its cause.", refusal);
            }
        }
    }

    private static void askAsALoaderDoes(ElfFile file) {
        Tables tables = file.tables();
        file.code();
        file.word(file.start());
        file.word(file.end() - 1);
        file.word(file.programHeaders());
        file.sections().forEach(section -> file.word(section.address()));
        tables.symbols().forEach(symbol -> file.word(symbol.value()));
        tables.dynamicSymbols().forEach(symbol -> tables.exported(symbol.name()));
        tables.relocations().forEach(relocation -> file.word(relocation.address()));
        tables.initialiser().ifPresent(file::word);
        tables.constructorSlots().forEach(file::word);
    }
}
