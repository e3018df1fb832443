package dev.reftorture.probe;

import dev.reftorture.explorer.program.Allocation;
import dev.reftorture.explorer.program.Block;
import dev.reftorture.explorer.program.Instance;
import dev.reftorture.explorer.program.Range;
import dev.reftorture.explorer.program.WholeProgram;
import dev.reftorture.probe.elf.Symbol;
import dev.reftorture.probe.link.Image;
import dev.reftorture.probe.link.Layout;
import dev.reftorture.probe.link.Region;
import org.jspecify.annotations.Nullable;

/** Native code that has a {@code main} and starts its own threads. */
public record MainProgram(ProbedLibrary library, boolean mayLeak, Breakage breakage)
        implements ProbedProgram, WholeProgram {
    @Override
    public Instance start() {
        return new ProcessRun(new ProbedProcess(library, library.cpu, false, breakage));
    }

    @Override
    public int mostThreads() {
        return Layout.THREADS;
    }

    @Override
    public Range threadLocalsOf(int thread) {
        return Layout.areaOf(thread);
    }

    @Override
    public int ownerOfStack(long address) {
        return Layout.ownerOfStack(address);
    }

    @Override
    public long initialWord(long address) {
        return Layout.STACKS.contains(address) ? Allocation.UNDEFINED_WORD : library.initialWord(address);
    }

    @Override
    public @Nullable String nameOf(long address, int size, @Nullable Block block) {
        if (block == null) {
            return VariableNames.withFields(address, size, library);
        }
        return block.site().isIncidental()
                ? library.debugInfo()
                        .flatMap(info -> info.fieldOfATemplateAt(block.bytes(), address - block.address()))
                        .orElse(null)
                : ProbedProgram.super.nameOf(address, size, block);
    }

    @Override
    public @Nullable String format(long value, int size) {
        String name =
                library.space.regionOf(value) == Region.VARIABLE ? VariableNames.withFields(value, 0, library) : null;
        return name != null ? "&" + name : ProbedProgram.super.format(value, size);
    }

    @Override
    public @Nullable String nameInFrame(long function, long depth, int size) {
        Image main = library.space.main;
        return main.symbolAt(function - main.bias, Symbol.Kind.FUNCTION)
                .flatMap(symbol -> library.debugInfo().flatMap(info -> info.localAt(symbol.value(), depth, size)))
                .orElse(null);
    }
}
