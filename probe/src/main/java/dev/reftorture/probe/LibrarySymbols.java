package dev.reftorture.probe;

import dev.reftorture.probe.compile.BuildException;
import dev.reftorture.probe.compile.ProbedBinary;
import dev.reftorture.probe.elf.ElfFile;
import dev.reftorture.probe.elf.Symbol;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * What a library's file says of it. Reading this loads nothing and runs nothing.
 *
 * @param defined its functions and globals, as the linker spells them
 * @param tellsThreadsApart whether it uses thread-locals, or asks which thread runs it
 */
public record LibrarySymbols(Set<String> defined, boolean tellsThreadsApart) implements Serializable {
    /** With the static ones. */
    public static LibrarySymbols of(ProbedBinary binary) {
        return read(binary.library(), ElfFile::symbols);
    }

    /** Throws a {@link BuildException} if the file is no shared library. */
    public static LibrarySymbols exportedBy(Path library) {
        return read(library, ElfFile::dynamicSymbols);
    }

    private static LibrarySymbols read(Path library, Function<ElfFile, List<Symbol>> table) {
        try {
            ElfFile file = new ElfFile(library);
            return new LibrarySymbols(
                    table.apply(file).stream()
                            .filter(Symbol::defined)
                            .map(Symbol::name)
                            .collect(Collectors.toSet()),
                    tellsThreadsApart(file));
        } catch (IOException | IndexOutOfBoundsException e) {
            throw new BuildException("Cannot load the code: " + library + " is not a whole 64-bit shared library.", e);
        }
    }

    /** A thread-local that is reached through a descriptor imports no function. */
    private static boolean tellsThreadsApart(ElfFile file) {
        return file.relocations().stream().anyMatch(place -> place.kind().isThreadLocal())
                || file.dynamicSymbols().stream()
                        .anyMatch(symbol -> ThreadFunctions.TELL_THREADS_APART.contains(symbol.name()));
    }
}
