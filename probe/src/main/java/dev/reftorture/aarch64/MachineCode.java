package dev.reftorture.aarch64;

import dev.reftorture.aarch64.isa.Decoder;
import dev.reftorture.aarch64.isa.Instruction;
import dev.reftorture.aarch64.isa.RetryLoop;
import dev.reftorture.aarch64.unicorn.Calculation;
import dev.reftorture.aarch64.unicorn.Calculator;
import dev.reftorture.aarch64.unicorn.Unicorn;
import dev.reftorture.cache.NativeFiles;
import dev.reftorture.explorer.program.Range;
import dev.reftorture.probe.CodeSite;
import dev.reftorture.probe.Emulator;
import dev.reftorture.probe.Guest;
import dev.reftorture.probe.ProbedLibrary;
import dev.reftorture.probe.compile.BuildException;
import dev.reftorture.probe.compile.CrossCompiler;
import dev.reftorture.probe.compile.LineTable;
import dev.reftorture.probe.compile.ProbedBinary;
import dev.reftorture.probe.compile.Sources;
import dev.reftorture.probe.elf.ElfFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A library's AArch64 code, decoded as it is reached. */
public final class MachineCode implements Emulator {
    private static final long FIRST_ADDRESS = 0x51_0000_0000L;
    private static final long ADDRESS_STEP = 16 << 20;
    private static final int ADDRESSES = 3000;
    private static final String CXX_SUPPORT = "emulated/libstdc++.cpp";
    private static final Map<ProbedBinary, ProbedLibrary> LOADED = new ConcurrentHashMap<>();

    /**
     * An instruction that is ready to run.
     *
     * @param retried whether it is an exclusive store whose failure only starts its loop again
     */
    record Decoded(
            Instruction instruction,
            @Nullable Calculation calculation,
            @Nullable Calculation condition,
            boolean retried) {}

    /** Started on first use. The probe lets one thread run code at a time. */
    private static final class Shared {
        static final Calculator CALCULATOR = new Calculator(new Unicorn());
    }

    final Image image;
    private final LineTable lines;
    private final Listing listing;
    private final @Nullable Decoded[] decoded;

    private MachineCode(Image image, ProbedBinary binary) throws IOException {
        this.image = image;
        lines = binary.lines();
        listing = new Listing(CrossCompiler.listingOf(binary));
        decoded = new Decoded[(int) (image.bytes() / Decoder.BYTES)];
    }

    /**
     * Cross-compiles, unless the cache has the result, and loads. The library then runs as a probed one does.
     *
     * @param callbacks as for {@link ProbedLibrary#load}
     * @throws BuildException with the compiler's message
     */
    public static ProbedLibrary load(Sources sources, Build build, Set<String> callbacks) {
        ProbedBinary compiled = new CrossCompiler(Build.TOOLS, build.flags()).compile(withSupport(sources));
        return LOADED.computeIfAbsent(compiled, binary -> {
            try {
                ElfFile file = new ElfFile(binary.library());
                Image image = new Image(
                        file, addressFor(sources, build), name -> callbacks.contains(name) || Guest.isSupplied(name));
                return ProbedLibrary.emulated(file, binary, callbacks, new MachineCode(image, binary));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    @Override
    public long bias() {
        return image.bias();
    }

    @Override
    public long usualBias() {
        return image.usualBias;
    }

    @Override
    public Range extent() {
        return image.extent();
    }

    @Override
    public LineTable lines() {
        return lines;
    }

    @Override
    public List<String> blindSpots() {
        return image.unbound();
    }

    @Override
    public Emulator.Core coreFor(Guest guest) {
        return new EmulatedCore(this, guest);
    }

    /** Null where there is no code. */
    @Nullable
    Decoded at(long address) {
        long offset = address - image.bias();
        if (offset < 0 || offset / Decoder.BYTES >= decoded.length || offset % Decoder.BYTES != 0) {
            return null;
        }
        int index = (int) (offset / Decoder.BYTES);
        if (decoded[index] == null && image.isCode(address)) {
            decoded[index] = prepare(address);
        }
        return decoded[index];
    }

    InstructionSite site(long address, @Nullable CodeSite callers) {
        return new InstructionSite(new CodeSite(lines, address + Decoder.BYTES - image.bias(), callers), listing);
    }

    private Decoded prepare(long address) {
        Calculator calculator = Shared.CALCULATOR;
        Instruction instruction = decode(address);
        return switch (instruction) {
            case Instruction.Compute compute -> new Decoded(compute, calculator.of(compute), null, false);
            case Instruction.Select select ->
                new Decoded(select, calculator.of(select.compute()), calculator.of(select.condition()), false);
            case Instruction.Branch branch -> new Decoded(branch, null, calculator.of(branch.condition()), false);
            default ->
                new Decoded(
                        instruction,
                        null,
                        null,
                        RetryLoop.leavesNoTrace(distance -> decode(address + (long) distance * Decoder.BYTES)));
        };
    }

    private Instruction decode(long address) {
        return image.isCode(address) ? Decoder.decode(image.wordAt(address)) : Instruction.Simple.NOT_UNDERSTOOD;
    }

    private static Sources withSupport(Sources sources) {
        if (!sources.hasCxx()) {
            return sources;
        }
        Path support = NativeFiles.sources(List.of(CXX_SUPPORT)).resolve(CXX_SUPPORT);
        return new Sources(
                Stream.concat(sources.files().stream(), Stream.of(support)).toList(), sources.flags());
    }

    /** A witness holds pointers to functions and globals, so the place must outlast the process, and an edit. */
    private static long addressFor(Sources sources, Build build) {
        List<String> names = Stream.concat(sources.files().stream().map(String::valueOf), sources.flags().stream())
                .map(word -> word.substring(word.lastIndexOf('/') + 1))
                .toList();
        return FIRST_ADDRESS
                + ADDRESS_STEP * Math.floorMod(List.of(names, build.name()).hashCode(), ADDRESSES);
    }
}
