package dev.reftorture.probe;

import dev.reftorture.aarch64.Build;
import dev.reftorture.aarch64.MachineCode;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.probe.compile.AtomicWaits;
import dev.reftorture.probe.compile.BuildException;
import dev.reftorture.probe.compile.DebugInfo;
import dev.reftorture.probe.compile.Demangler;
import dev.reftorture.probe.compile.ProbeCompiler;
import dev.reftorture.probe.compile.ProbedBinary;
import dev.reftorture.probe.compile.Sources;
import dev.reftorture.probe.compile.Toolchain;
import dev.reftorture.probe.cpu.Cpu;
import dev.reftorture.probe.elf.Architecture;
import dev.reftorture.probe.elf.ElfFile;
import dev.reftorture.probe.elf.Symbol;
import dev.reftorture.probe.link.AddressSpace;
import dev.reftorture.probe.link.Libraries;
import dev.reftorture.x86.X86;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Native code and the libraries that it needs, ready to be interpreted. A {@link ProbedProgram} runs it under the explorer. */
public final class ProbedLibrary {
    private static final long PREBUILT_START = 0x31_0000_0000L;

    /** Each keeps what it has decoded, and its libraries as they were after they started. */
    private static final Map<List<Object>, ProbedLibrary> LOADED = new ConcurrentHashMap<>();

    final AddressSpace space;
    final Sites sites;
    final Cpu cpu;
    final Startup startup;
    final ThreadKeys keys = new ThreadKeys();
    final Imports models = new Imports();
    final Caveats caveats;

    /** By the function that a thread runs. */
    final Map<String, String> threadNames = new ConcurrentHashMap<>();

    /** Whether this is a build for {@code armv8}, whose every instruction is judged as it stands. */
    final boolean forArm;

    private final BooleanSupplier tellsThreadsApart;
    private final @Nullable ProbedBinary binary;
    private final Map<String, Long> addresses = new HashMap<>();
    private final Map<String, SourceLine> undefinedReached = new HashMap<>();
    private @Nullable DebugInfo debugInfo;
    private boolean mayAskWhoRuns;
    private final BitSet called = new BitSet();

    private ProbedLibrary(
            ElfFile file, long start, @Nullable ProbedBinary binary, boolean forArm, Set<String> callbacks)
            throws IOException {
        this.binary = binary;
        this.forArm = forArm;
        callbacks.forEach(name -> models.function(name, call -> call.thread().callBack(name, call)));
        Libraries needed = new Libraries(file);
        if (!needed.missing().isEmpty()) {
            throw new BuildException("Cannot load the code: it needs " + String.join(" and ", needed.missing())
                    + ", which no library folder has. Install that, or name its folder with -L or in LD_LIBRARY_PATH.");
        }
        space = new AddressSpace(file, start, needed.found(), models.names());
        tellsThreadsApart = () -> forArm || LibrarySymbols.tellsThreadsApart(file, needed.found());
        sites = new Sites(space, binary, forArm);
        caveats = new Caveats(space.architecture());
        cpu = newCpu();
        startup = new Startup(this);
        for (Symbol symbol : file.tables().symbols()) {
            if (symbol.defined() && symbol.kind() != Symbol.Kind.THREAD_LOCAL) {
                addresses.put(symbol.name(), space.main.bias + symbol.value());
            }
        }
        if (binary != null && addresses.keySet().stream().anyMatch(name -> name.contains(AtomicWaits.SYMBOL))) {
            caveats.add(Caveats.Fixed.ATOMIC_WAIT);
        }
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
        return once(
                binary.library(),
                Architecture.ofHost(),
                file -> new ProbedLibrary(file, file.start(), binary, false, callbacks));
    }

    /** As {@link #load}, for a library that has neither hooks nor sources. */
    public static ProbedLibrary prebuilt(Path library, Set<String> callbacks) {
        return once(
                library,
                Architecture.ofHost(),
                file -> new ProbedLibrary(file, PREBUILT_START, null, false, callbacks));
    }

    /** As {@link #load}, for the code that gcc ships for AArch64. */
    public static ProbedLibrary forArm(Sources sources, Build build, Set<String> callbacks) {
        ProbedBinary binary = build.compile(sources);
        return forArm(binary, sources, build, callbacks);
    }

    /** Takes what the build's compiler has made of the sources. */
    public static ProbedLibrary forArm(ProbedBinary binary, Sources sources, Build build, Set<String> callbacks) {
        return once(binary.library(), build, file -> {
            ProbedLibrary library = new ProbedLibrary(file, build.startOf(sources), binary, true, callbacks);
            if (build == Build.LDAPR) {
                Ldapr.replaceAcquireLoads(library.space);
            }
            return library;
        });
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

    /** The author's own lines with a shared access or a fence that no process which counts has run. */
    public synchronized Set<SourceLine> unreachedLines() {
        return sites.lines.unreached(
                address -> called.get((int) (address + space.main.bias - space.main.extent.start())));
    }

    /** The instruction is calling a hook or a model. */
    void noteCall(long pc) {
        if (space.main.extent.contains(pc)) {
            called.set((int) (pc - space.main.extent.start()));
        }
    }

    /** What a pass of the executions so far must say of itself, as sentences. */
    public synchronized List<String> caveats() {
        return caveats.sentences();
    }

    /** The names that no library has and that an execution has reached so far, as their author spells them, each with the first place that did. */
    public synchronized Map<String, SourceLine> undefinedReached() {
        return new TreeMap<>(undefinedReached);
    }

    public boolean isProgram() {
        return sites.has(ProbedBinary.Trait.PROGRAM) && addresses.containsKey("main");
    }

    /** Null for a prebuilt library. */
    public @Nullable ProbedBinary binary() {
        return binary;
    }

    /** Scenarios vary which thread does what only for code that is seen to ask. */
    void requireSeenToAskWhoRuns(Call call) {
        mayAskWhoRuns = mayAskWhoRuns || tellsThreadsApart.getAsBoolean();
        if (!mayAskWhoRuns && !call.thread().process.isStartup) {
            call.place().passOver("which thread asks, by a system call whose number is computed");
        }
    }

    /** Returns the name as a noun phrase for what cannot be seen. */
    String reachUndefined(String symbol, Place place) {
        String name = Demangler.fullName(symbol);
        undefinedReached.computeIfAbsent(name, _ -> place.get().source());
        return name + ", which nothing defines";
    }

    /** Starts again with fresh globals and thread-locals. Call it once for each instance of a program. */
    public ProbedProcess start() {
        return new ProbedProcess(this, cpu, false, null);
    }

    Cpu newCpu() {
        return switch (space.architecture()) {
            case X86_64 -> new X86(space.memory);
            case AARCH64 -> new MachineCode(space.memory);
        };
    }

    synchronized long initialWord(long address) {
        return space.memory.word(address);
    }

    /** Empty for a prebuilt library. Reading it takes time. */
    synchronized Optional<DebugInfo> debugInfo() {
        if (debugInfo == null && binary != null) {
            debugInfo = DebugInfo.of(binary);
        }
        return Optional.ofNullable(debugInfo);
    }

    private interface Loader {
        ProbedLibrary load(ElfFile file) throws IOException;
    }

    private static ProbedLibrary once(Path library, Enum<?> form, Loader loader) {
        return LOADED.computeIfAbsent(List.of(library, form), _ -> {
            try {
                ProbedLibrary loaded = loader.load(new ElfFile(library));
                loaded.startup.runIfItCannotWait();
                return loaded;
            } catch (IOException e) {
                throw new BuildException("Cannot load the code: " + e.getMessage(), e);
            }
        });
    }
}
