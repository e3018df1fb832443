package dev.reftorture.probe.compile;

import dev.reftorture.cache.Scratch;
import dev.reftorture.probe.elf.Architecture;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Compiles sources as they ship, for another architecture and for an emulator to run.
 *
 * @param tools what the names of gcc and its binutils start with
 * @param targetFlags choose the instruction set, in place of the author's own
 */
public record CrossCompiler(String tools, List<String> targetFlags) {
    /** Part of the cache's key. Change it with any step here that is not a flag. */
    private static final String RECIPE = "cross 5";

    private static final String OBJECT = "unit.o";
    private static final String ASSEMBLY = "assembly.s";
    private static final List<String> DEFAULTS = List.of("-O2", "-pthread", "-fno-semantic-interposition");
    private static final List<String> OVERRIDES = List.of("-fPIC", "-gdwarf-4", "-fno-lto");

    /** These describe the host's CPU, or need its run-time libraries. */
    private static final Pattern FOR_THE_HOST =
            Pattern.compile("-m.*|-fcf-protection.*|-fsanitize.*|-g.*|-stdlib=.*|-W(?![lp],).*");

    /** What {@code objdump} made of the library. */
    public static Path listingOf(ProbedBinary binary) {
        return binary.folder().resolve("listing.txt");
    }

    /** Throws a {@link BuildException} with the compiler's message if the sources do not build. */
    public ProbedBinary compile(Sources sources) {
        Sources portable = sources.withFlags(flags -> Stream.concat(
                        HostHeaders.retargeted(flags).stream()
                                .filter(FOR_THE_HOST.asMatchPredicate().negate()),
                        targetFlags.stream())
                .toList());
        Toolchain toolchain = new Toolchain(tools + "gcc", tools + "g++");
        try (Scratch scratch = new Scratch()) {
            List<Unit> units = Unit.preprocess(portable, toolchain, DEFAULTS, OVERRIDES, scratch.folder()).stream()
                    .map(AtomicWaits::asSpecified)
                    .toList();
            List<String> inputs = Unit.cacheInputs(units, portable, scratch.folder());
            List<String> libraries = installedLibraries(sources);
            inputs.add(List.of(RECIPE, OVERRIDES, libraries).toString());
            return new ProbedBinary(scratch.cached(
                    inputs,
                    folder -> build(
                            toolchain.compiler(portable.linkLanguage()),
                            libraries,
                            units,
                            sources.isPartOfAProject(),
                            new ProbedBinary(folder),
                            scratch)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The assembly of one C file that needs no C library. Its path and flags must change whenever its text does. */
    public String assembly(Sources sources) {
        Toolchain toolchain = new Toolchain(tools + "gcc", tools + "g++");
        Tool compiler = toolchain
                .compiler(Language.C)
                .with("-O2", "-ffreestanding", "-S")
                .with(targetFlags)
                .with(sources.flags())
                .with(sources.files().getFirst().toString());
        try (Scratch scratch = new Scratch()) {
            List<String> inputs = new ArrayList<>(compiler.words());
            inputs.add(toolchain.version(Language.C, scratch.folder()));
            Path folder = scratch.cached(
                    inputs,
                    draft -> compiler.with("-o", draft.resolve(ASSEMBLY).toString())
                            .run(scratch.folder()));
            return Files.readString(folder.resolve(ASSEMBLY));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Of the libraries that the flags name, those that are installed for AArch64. What the others define stays undefined. */
    private static List<String> installedLibraries(Sources sources) {
        return sources.flags().stream()
                .filter(flag -> flag.matches("-l[^:].*") && !flag.matches("-l(c|m|pthread|atomic|stdc\\+\\+)"))
                .map(flag -> "/usr/lib/" + Architecture.AARCH64.triplet() + "/lib" + flag.substring(2) + ".so")
                .filter(file -> Files.exists(Path.of(file)))
                .toList();
    }

    private void build(
            Tool linker,
            List<String> libraries,
            List<Unit> units,
            boolean ofAProject,
            ProbedBinary binary,
            Scratch scratch)
            throws IOException {
        Set<ProbedBinary.Trait> traits = Unit.traitsOf(units);
        binary.record(traits);
        // A program's trace needs the names of its variables.
        String debugLevel = traits.contains(ProbedBinary.Trait.PROGRAM) ? "-g2" : "-g1";
        List<String> objects = units.parallelStream()
                .map(unit -> unit.cached(
                        List.of(RECIPE, OVERRIDES, debugLevel),
                        scratch,
                        folder -> assemble(unit, debugLevel, folder.resolve(OBJECT), scratch.folder())))
                .map(folder -> folder.resolve(OBJECT).toString())
                .toList();
        String library = binary.library().toString();
        linker.with("-shared", "-Wl,-Bsymbolic", "-o", library)
                .with(objects)
                .with(libraries)
                .with("-Wl,--as-needed", "-latomic", "-lm")
                .with(ofAProject ? Linking.onlyWhatIsReached(scratch.folder()) : List.of())
                .run(scratch.folder());
        HostHeaders.record(units, binary);
        Files.writeString(listingOf(binary), new LineFinder(units).write(binary, tools, scratch.folder()));
    }

    private void assemble(Unit unit, String debugLevel, Path object, Path scratch) throws IOException {
        Path file = Path.of(unit.preprocessed() + ".s");
        unit.compiler()
                .with(OVERRIDES)
                .with(
                        debugLevel,
                        "-w",
                        "-dP",
                        "-S",
                        "-o",
                        file.toString(),
                        unit.preprocessed().toString())
                .run(scratch);
        Files.writeString(
                file,
                new Assembly(Files.readString(file, StandardCharsets.ISO_8859_1))
                        .withAcquireLoadsMarked()
                        .text(),
                StandardCharsets.ISO_8859_1);
        Tool.of(tools + "as", "-W")
                .with(targetFlags.getFirst(), "-o", object.toString(), file.toString())
                .run(scratch);
    }
}
