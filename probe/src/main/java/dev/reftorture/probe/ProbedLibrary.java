package dev.reftorture.probe;

import dev.reftorture.explorer.program.Range;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.probe.compile.BuildException;
import dev.reftorture.probe.compile.LineTable;
import dev.reftorture.probe.compile.ProbeCompiler;
import dev.reftorture.probe.compile.ProbedBinary;
import dev.reftorture.probe.compile.Sources;
import dev.reftorture.probe.compile.StructLayouts;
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
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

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
    final ForeignThreadLocals foreignThreadLocals;
    final Displacements displacements;
    final List<String> blindSpots;
    final List<Long> constructors = new ArrayList<>();
    final ThreadKeys keys = new ThreadKeys();
    final Imports known = new Imports();
    final @Nullable Emulator emulator;

    private final ProbedBinary binary;
    private final @Nullable SharedObject loaded;

    private final Map<String, Long> addresses = new HashMap<>();
    private @Nullable StructLayouts structs;

    /** Takes a library that the host has loaded, or one that an emulator has. */
    private ProbedLibrary(
            ElfFile file,
            ProbedBinary binary,
            Set<String> callbacks,
            @Nullable SharedObject loaded,
            @Nullable Emulator emulator)
            throws IOException {
        this.binary = binary;
        callbacks.forEach(name -> known.function(name, call -> call.thread().callBack(name, call)));
        this.loaded = loaded;
        this.emulator = emulator;
        if (emulator == null) {
            bias = Objects.requireNonNull(loaded).bias();
            Binder binder = new Binder(loaded, known);
            binder.bind(file, binary.probedFunctions(), binary.calledFunctions());
            imports = binder.bound;
            ownThreadLocals = binder.ownThreadLocals;
            foreignThreadLocals = new ForeignThreadLocals(loaded, binder.foreignThreadLocals);
            blindSpots = binder.blindSpots;
            lines = binary.lines();
        } else {
            bias = emulator.bias();
            imports = List.of();
            ownThreadLocals = Set.of();
            foreignThreadLocals = ForeignThreadLocals.NONE;
            blindSpots = emulator.blindSpots();
            lines = emulator.lines();
        }
        long usualBias = emulator == null ? 0 : emulator.usualBias();
        variables = new Variables(file, bias, usualBias);
        List<Section> sections =
                file.sections().stream().filter(Section::isLoaded).toList();
        long start = sections.getFirst().address();
        image = new Range(
                bias + start, sections.getLast().address() + sections.getLast().bytes() - start);
        Range extent = emulator == null ? image : emulator.extent();
        displacements = Probe.INSTANCE.displacementsWith(
                new Placement(extent, extent.start() - bias + usualBias), variables.placement);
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
                    return new ProbedLibrary(
                            new ElfFile(binary.library()),
                            binary,
                            callbacks,
                            SharedObject.open(binary.library()),
                            null);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        }
    }

    /** As {@link #load}, for code of another architecture. */
    public static ProbedLibrary emulated(ElfFile file, ProbedBinary binary, Set<String> callbacks, Emulator emulator)
            throws IOException {
        return new ProbedLibrary(file, binary, callbacks, null, emulator);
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

    /** The author's own lines that have an atomic operation or a fence, whether anything reaches them or not. */
    public Set<SourceLine> atomicLines() {
        return lines.atomicLines();
    }

    /** Starts again with fresh globals and thread-locals. Call it once for each instance of a program. */
    public ProbedProcess start() {
        return new ProbedProcess(this);
    }

    /** The name of the field at this offset of a block, if the block's size tells its type. */
    synchronized Optional<String> fieldAt(long blockBytes, long offset) {
        if (structs == null) {
            structs = StructLayouts.of(binary);
        }
        return structs.fieldAt(blockBytes, offset);
    }

    /** Calls the function for real, in whichever library this one would find it. */
    long callForeign(String name, long argument) {
        return Raw.call(Objects.requireNonNull(loaded).find(name), argument, 0, 0);
    }
}
