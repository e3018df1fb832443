package dev.reftorture.probe;

import dev.reftorture.probe.compile.BuildException;
import dev.reftorture.probe.compile.ProbedBinary;
import dev.reftorture.probe.elf.ElfFile;
import dev.reftorture.probe.elf.Symbol;
import dev.reftorture.probe.elf.Tables;
import dev.reftorture.probe.link.Image;
import dev.reftorture.probe.link.Libraries;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What a library's file says of it. Reading this loads nothing and runs nothing.
 *
 * @param defined its functions and globals, as the linker spells them
 * @param tellsThreadsApart whether it uses thread-locals, or asks which thread runs it
 */
public record LibrarySymbols(Set<String> defined, boolean tellsThreadsApart) implements Serializable {
    /** A load from {@code %fs:0} or {@code %fs:16}, or {@code rdfsbase}, or {@code mrs} of {@code tpidr_el0}. */
    private static final Pattern READS_THREAD_POINTER = Pattern.compile(
            "(?s)\\x64[\\x48\\x4c]?\\x8b.\\x25[\\x00\\x10]\\x00{3}|\\xf3[\\x48\\x49]\\x0f\\xae[\\xc0-\\xc7]|[\\x40-\\x5f]\\xd0\\x3b\\xd5");

    /** The number of {@code gettid} or {@code getcpu}, put where {@code syscall} or the kernel takes it. */
    private static final Pattern ASKS_THE_KERNEL = Pattern.compile(
            "[\\xb8\\xbf\\xc0\\xc7](\\xba\\x00|\\x35\\x01)\\x00\\x00|[\\x00\\x08\\x40\\x48][\\x15\\x16]\\x80[\\x52\\xd2]");

    /** With the static ones. */
    public static LibrarySymbols of(ProbedBinary binary) {
        LibrarySymbols symbols = read(binary.library(), Tables::symbols);
        Set<ProbedBinary.Trait> traits = binary.traits();
        return traits.contains(ProbedBinary.Trait.RUST)
                ? new LibrarySymbols(symbols.defined, traits.contains(ProbedBinary.Trait.THREAD_LOCALS))
                : symbols;
    }

    /** Throws a {@link BuildException} if the file is no shared library. */
    public static LibrarySymbols exportedBy(Path library) {
        return read(library, Tables::dynamicSymbols);
    }

    private static LibrarySymbols read(Path library, Function<Tables, List<Symbol>> table) {
        try {
            ElfFile file = new ElfFile(library);
            return new LibrarySymbols(
                    table.apply(file.tables()).stream()
                            .filter(Symbol::defined)
                            .map(Symbol::name)
                            .collect(Collectors.toSet()),
                    tellsThreadsApart(file, new Libraries(file).found()));
        } catch (IOException e) {
            throw new BuildException("Cannot load the code: " + e.getMessage(), e);
        }
    }

    static boolean tellsThreadsApart(ElfFile file, Map<String, ElfFile> needed) {
        return tellsThreadsApart(file)
                || needed.entrySet().stream()
                        .anyMatch(library -> Image.kindOf(library.getKey()) == Image.Kind.OTHER
                                && tellsThreadsApart(library.getValue()));
    }

    /** A thread-local that is reached through a descriptor imports no function. */
    private static boolean tellsThreadsApart(ElfFile file) {
        return READS_THREAD_POINTER.matcher(file.code()).find()
                || ASKS_THE_KERNEL.matcher(file.code()).find()
                || file.tables().relocations().stream()
                        .anyMatch(place -> place.kind().isThreadLocal())
                || file.tables().dynamicSymbols().stream()
                        .anyMatch(symbol -> ThreadFunctions.TELL_THREADS_APART.contains(symbol.name()));
    }
}
