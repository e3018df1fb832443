package dev.reftorture.probe;

import static java.util.Objects.requireNonNull;

import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.probe.compile.CrossCompiler;
import dev.reftorture.probe.compile.Demangler;
import dev.reftorture.probe.compile.LineTable;
import dev.reftorture.probe.compile.LineTable.Line;
import dev.reftorture.probe.compile.Listing;
import dev.reftorture.probe.compile.ProbedBinary;
import dev.reftorture.probe.cpu.Caller;
import dev.reftorture.probe.elf.Architecture;
import dev.reftorture.probe.elf.Symbol;
import dev.reftorture.probe.link.AddressSpace;
import dev.reftorture.probe.link.Image;
import dev.reftorture.x86.X86;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Tells what kind of code an instruction is, and where it came from. */
final class Sites {
    enum Origin {
        /** Compiled with hooks, so every atomic is a call, and every instruction's own access is plain. */
        SOURCE,
        /** The run-time libraries of C and C++. */
        RUNTIME,
        /** Assembly, and whatever was built elsewhere. */
        MACHINE_CODE
    }

    final LineTable lines;

    private final AddressSpace space;
    private final Set<ProbedBinary.Trait> traits;
    private final @Nullable Listing listing;

    /** Where in the main library the origin changes, from machine code to source and back. */
    private final long[] changes;

    /** A place in a system header, which goes by the author's line that led to it. */
    private record LibraryCall(SourceLine source, boolean isIncidental, String orderAt) implements Site {}

    Sites(AddressSpace space, @Nullable ProbedBinary binary, boolean forArm) throws IOException {
        this.space = space;
        traits = binary == null ? Set.of() : binary.traits();
        lines = binary == null ? LineTable.EMPTY : binary.lines();
        listing = binary != null && forArm ? new Listing(CrossCompiler.listingOf(binary)) : null;
        changes = changesOf(space.main, binary == null || forArm ? Set.of() : binary.probedFunctions());
    }

    Origin originOf(long pc) {
        Image image = space.imageAt(pc);
        if (image != null && image.isRuntime()) {
            return Origin.RUNTIME;
        }
        int found = Arrays.binarySearch(changes, pc);
        int passed = found < 0 ? -found - 1 : found + 1;
        return image == null || passed % 2 == 1 ? Origin.SOURCE : Origin.MACHINE_CODE;
    }

    /**
     * In source a line makes a better site than an address, because the explorer then knows a loop for one although
     * the compiler has copied its first round.
     */
    Site at(long pc, @Nullable Caller callers) {
        if (originOf(pc) != Origin.SOURCE) {
            return new InstructionSite(this, pc, callers, listing != null);
        }
        String orderAt = lineAt(pc).isAtomic() ? orderAt(pc, callers) : "";
        return isIncidental(pc) || !orderAt.isEmpty()
                ? new LibraryCall(lineOf(pc, callers), isIncidental(pc), orderAt)
                : lineOf(pc, callers);
    }

    private String orderAt(long pc, @Nullable Caller callers) {
        String place = lineAt(pc).orderAt();
        for (Caller caller = callers; caller != null && place.equals(LineTable.BY_THE_CALLER); caller = caller.outer) {
            place = lineAt(caller.pc).orderAt();
        }
        return place.equals(LineTable.BY_THE_CALLER) ? "" : place;
    }

    boolean has(ProbedBinary.Trait trait) {
        return traits.contains(trait);
    }

    /** Whether the author wrote this instruction, and did not just call for it. */
    boolean isAuthors(long pc) {
        return lineAt(pc).direct();
    }

    /** Of its prebuilt part, which has no lines. */
    boolean isOfRustsLibrary(long pc) {
        return has(ProbedBinary.Trait.RUST)
                && space.main.extent.contains(pc)
                && lineAt(pc).equals(Line.UNKNOWN);
    }

    boolean isIncidental(long pc) {
        return has(ProbedBinary.Trait.PROGRAM) && !isAuthors(pc);
    }

    /** clang announces the load with which it starts to fill a bit-field. */
    boolean mayFillABitField(long pc) {
        return has(ProbedBinary.Trait.CLANG)
                && space.architecture() == Architecture.X86_64
                && X86.masks(space.memory, pc);
    }

    /** The outermost function of the author's that is running, as the linker spells it, or nothing. */
    String outermostFunction(long pc, @Nullable Caller callers) {
        String function = lineAt(pc).function();
        for (Caller caller = callers; caller != null; caller = caller.outer) {
            function = lineAt(caller.pc).own() ? lineAt(caller.pc).function() : function;
        }
        return function;
    }

    /** The innermost line of the author's own, or where there is none, the innermost of a system header. */
    SourceLine lineOf(long pc, @Nullable Caller callers) {
        Line line = lineAt(pc);
        for (Caller caller = callers; caller != null && !line.own(); caller = caller.outer) {
            Line outer = lineAt(caller.pc);
            line = outer.own() || line.equals(Line.UNKNOWN) ? outer : line;
        }
        return line.source();
    }

    /** The line with the instruction or the library's function, or with no line, the place in the library. */
    SourceLine describe(long pc, @Nullable Caller callers) {
        SourceLine line = lineOf(pc, callers);
        Image image = space.imageAt(pc);
        if (image == null || (has(ProbedBinary.Trait.RUST) && listing == null && !line.equals(SourceLine.NONE))) {
            return line;
        } else if (line.equals(SourceLine.NONE)) {
            return new SourceLine(placeInLibrary(pc, callers), 0, spell(pc));
        }
        return new SourceLine(
                line.file(),
                line.line(),
                image.kind == Image.Kind.MAIN ? spell(pc) : "in " + calledFunction(image, pc, callers));
    }

    /** What a caveat calls the machine code at this address. */
    String unitOf(long pc, @Nullable Caller callers) {
        Image image = requireNonNull(space.imageAt(pc));
        if (image.kind != Image.Kind.MAIN || lines.isEmpty()) {
            return image.name;
        } else if (isOfRustsLibrary(pc)) {
            return "the prebuilt part of Rust's standard library";
        }
        return lineAt(pc).equals(Line.UNKNOWN)
                ? functionAt(image, pc).orElse("code with no name")
                : lineOf(pc, callers).place();
    }

    /** Empty where the instruction set has no speller and the build no listing. */
    String spell(long pc) {
        if (listing != null && space.main.extent.contains(pc)) {
            return Ldapr.spell(listing.at(pc - space.main.bias), (int) space.memory.read(pc, Integer.BYTES));
        }
        return space.architecture() == Architecture.X86_64 ? X86.spell(space.memory, pc) : "";
    }

    private Line lineAt(long pc) {
        return space.main.extent.contains(pc) ? lines.at(pc - space.main.bias) : Line.UNKNOWN;
    }

    /** Of the functions that run on behalf of the main library, the outermost that has a name. */
    private String calledFunction(Image image, long pc, @Nullable Caller callers) {
        String name = functionAt(image, pc).orElse(image.name);
        for (Caller caller = callers; caller != null && !space.main.extent.contains(caller.pc); caller = caller.outer) {
            Image outer = space.imageAt(caller.pc);
            name = outer == null ? name : functionAt(outer, caller.pc).orElse(name);
        }
        return name;
    }

    /** Leaves the run-time library for the code that called it. */
    private String placeInLibrary(long pc, @Nullable Caller callers) {
        long place = pc;
        for (Caller caller = callers; caller != null && originOf(place) == Origin.RUNTIME; caller = caller.outer) {
            place = caller.pc;
        }
        Image image = requireNonNull(space.imageAt(place));
        long offset = place - image.bias;
        return (isOfRustsLibrary(place) ? "std" : image.name)
                + image.symbolAt(offset, Symbol.Kind.FUNCTION)
                        .map(symbol ->
                                "(%s+0x%x)".formatted(Demangler.shortName(symbol.name()), offset - symbol.value()))
                        .orElse("(+0x%x)".formatted(offset));
    }

    private static Optional<String> functionAt(Image image, long pc) {
        return image.symbolAt(pc - image.bias, Symbol.Kind.FUNCTION).map(symbol -> Demangler.shortName(symbol.name()));
    }

    private static long[] changesOf(Image main, Set<String> probed) {
        List<Symbol> symbols = probed.isEmpty() ? List.of() : main.file.tables().symbols();
        BitSet source = new BitSet();
        for (boolean assembly : new boolean[] {false, true}) {
            for (Symbol symbol : symbols) {
                if (symbol.defined()
                        && (assembly
                                ? symbol.name().startsWith(ProbedBinary.ASSEMBLY)
                                : symbol.kind() == Symbol.Kind.FUNCTION && probed.contains(symbol.name()))) {
                    int start = (int) (symbol.value() - main.file.start());
                    source.set(start, start + (int) symbol.bytes(), !assembly);
                }
            }
        }
        LongStream.Builder changes = LongStream.builder();
        for (int start = source.nextSetBit(0), end; start >= 0; start = source.nextSetBit(end)) {
            end = source.nextClearBit(start);
            changes.add(main.extent.start() + start).add(main.extent.start() + end);
        }
        return changes.build().toArray();
    }
}
