package dev.reftorture.probe;

import dev.reftorture.explorer.program.Range;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.probe.compile.BuildException;
import dev.reftorture.probe.compile.LineTable;
import dev.reftorture.probe.compile.ProbeCompiler;
import dev.reftorture.probe.compile.ProbedBinary;
import dev.reftorture.probe.compile.Sources;
import dev.reftorture.probe.compile.Toolchain;
import dev.reftorture.probe.elf.ElfFile;
import dev.reftorture.probe.elf.Section;
import dev.reftorture.probe.elf.Symbol;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;

/** Probed code, loaded into this process for good. A {@link ProbedProgram} runs it under the explorer. */
public final class ProbedLibrary {
    /** The loader gives one copy of each file, so there is one of these for each. Guarded by the probe. */
    private static final Map<ProbedBinary, ProbedLibrary> LOADED = new HashMap<>();

    final LineTable lines;
    final long bias;
    final Variables variables;
    final Range image;
    final List<Import> imports;
    final Set<Long> ownThreadLocals;
    final List<String> blindSpots;
    final List<Long> constructors = new ArrayList<>();
    final ThreadKeys keys = new ThreadKeys();

    private final SharedObject loaded;
    private final boolean tellsThreadsApart;
    private final Map<String, Long> addresses = new HashMap<>();

    private ProbedLibrary(ProbedBinary binary, Set<String> callbacks) throws IOException {
        Imports known = new Imports();
        callbacks.forEach(name -> known.function(name, call -> call.thread().callBack(name, call)));
        ElfFile file = new ElfFile(binary.library());
        loaded = SharedObject.open(binary.library());
        bias = loaded.bias();
        Binder binder = new Binder(loaded, known);
        binder.bind(file, binary.probedFunctions(), binary.calledFunctions());
        imports = binder.bound;
        ownThreadLocals = binder.ownThreadLocals;
        blindSpots = binder.blindSpots;
        tellsThreadsApart = file.relocations().stream()
                .anyMatch(place -> ThreadFunctions.TELL_THREADS_APART.contains(
                        place.symbol().name()));
        lines = binary.lines();
        variables = new Variables(file, bias);
        List<Section> sections =
                file.sections().stream().filter(Section::isLoaded).toList();
        long start = sections.getFirst().address();
        image = new Range(
                bias + start, sections.getLast().address() + sections.getLast().bytes() - start);
        for (Section section : sections) {
            for (long at = 0; section.name().equals(".init_array") && at < section.bytes(); at += Long.BYTES) {
                constructors.add(Raw.word(bias + section.address() + at));
            }
        }
        file.symbols().stream()
                .filter(symbol -> symbol.defined() && symbol.kind() != Symbol.Kind.THREAD_LOCAL)
                .forEach(symbol -> addresses.put(symbol.name(), bias + symbol.value()));
    }

    /**
     * Compiles with the environment's compiler, unless the cache has the result, and loads.
     *
     * @throws BuildException with a message for the code's author
     */
    public static ProbedLibrary of(Sources sources) {
        return load(new ProbeCompiler(Toolchain.fromEnvironment()).compile(sources), Set.of());
    }

    /** The callbacks are functions that the code does not define, and that a {@link ProbedThread.Callback} answers. */
    public static ProbedLibrary load(ProbedBinary binary, Set<String> callbacks) {
        synchronized (Probe.INSTANCE) {
            return LOADED.computeIfAbsent(binary, _ -> {
                try {
                    return new ProbedLibrary(binary, callbacks);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        }
    }

    /** The address of a function or a global, static ones included. */
    public OptionalLong find(String symbol) {
        Long address = addresses.get(symbol);
        return address == null ? OptionalLong.empty() : OptionalLong.of(address);
    }

    public long addressOf(String symbol) {
        return find(symbol).orElseThrow(() -> new BuildException("The code does not define " + symbol + "."));
    }

    /** Every symbol's name, as the linker spells it. */
    public Set<String> symbols() {
        return Set.copyOf(addresses.keySet());
    }

    /** Whether the code uses thread-locals, or asks which thread runs it. */
    public boolean tellsThreadsApart() {
        return tellsThreadsApart;
    }

    /** The author's own lines that have an atomic operation or a fence, whether anything reaches them or not. */
    public Set<SourceLine> atomicLines() {
        return lines.atomicLines();
    }

    /** Starts again with fresh globals and thread-locals. Call it once for each instance of a program. */
    public ProbedProcess start() {
        return new ProbedProcess(this);
    }

    /** Calls the function for real, in whichever library this one would find it. */
    long callForeign(String name, long argument) {
        return Raw.call(loaded.find(name), argument, 0, 0);
    }
}
