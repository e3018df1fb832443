package dev.reftorture.probe.compile;

import dev.reftorture.cache.NativeFiles;
import dev.reftorture.cache.Scratch;
import dev.reftorture.probe.elf.ElfFile;
import dev.reftorture.probe.elf.Tables;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Builds Rust. The user's crates, and all that they take from the standard library as generic or inline code, get hooks
 * as C does. The rest of that library is machine code.
 */
public final class RustCompiler {
    /** Part of the cache's key. Change it with any step here that is not a flag. */
    private static final String RECIPE = "rust 2";

    private static final String RUNTIME = "probe/runtime.rs";
    private static final String INSTRUMENT = "probe/instrument.c";
    private static final String PASSES = "default<O1>,tsan-module,function(tsan)";
    private static final String ARCHIVE = "std.a";
    private static final String WRAPS = "wraps.txt";

    /** Each function of {@code runtime.rs}, and the symbol that it replaces, in either of Rust's manglings. */
    private static final Map<String, String> REPLACED = Map.of(
            "probe_rust_start", "3std2rt19lang_start_internal(17h\\w+)?",
            "probe_rust_print", "3std2io5stdio6__?print(17h\\w+)?",
            "probe_rust_eprint", "3std2io5stdio7__?eprint(17h\\w+)?",
            "probe_rust_panic", "rust_begin_unwind");

    private final Toolchain toolchain;
    private final Rustc rustc;

    /** Throws a {@link BuildException}, as each method does, with a message for the user. */
    public RustCompiler(Toolchain toolchain) {
        this.toolchain = toolchain;
        rustc = Rustc.of(toolchain);
    }

    private interface Link {
        void into(Path folder, Crates crates, Scratch scratch) throws IOException;
    }

    ProbedBinary withHooks(Sources sources) {
        Crates.Request request =
                new Crates.Request(Crates.Form.INTERMEDIATE, rustc.host(), List.of("-Cforce-frame-pointers=yes"));
        return new ProbedBinary(build(sources, request, "hooks", (folder, crates, scratch) -> {
            ProbedBinary binary = new ProbedBinary(folder);
            String instrument = instrumenter(scratch);
            String llvm = rustc.libraryOfLlvm(scratch.folder());
            List<ProbedObject> objects = crates.files().parallelStream()
                    .map(crate -> instrumented(crate, Tool.of(instrument, llvm), scratch))
                    .toList();
            link(
                            toolchain
                                    .compiler(Language.C)
                                    .with(objects.stream()
                                            .map(ProbedObject::file)
                                            .toList()),
                            standardLibrary(rustc.host(), "", scratch),
                            true,
                            crates,
                            scratch)
                    .with(Linking.forTheProbe(sources))
                    .with("-o", binary.library().toString())
                    .run(scratch.folder());
            ProbedObject.recordFunctions(objects, binary);
            describe(binary, crates, "", scratch);
        }));
    }

    /** Takes what the names of the cross compiler's tools start with, and the processor's features. */
    public ProbedBinary forArm(Sources sources, String tools, String features) {
        Crates.Request request = new Crates.Request(
                Crates.Form.MACHINE_CODE,
                Rustc.ARM,
                List.of("-Ctarget-cpu=generic", "-Ctarget-feature=" + features, "-Clinker=" + tools + "gcc"));
        return new ProbedBinary(build(sources, request, "cross", (folder, crates, scratch) -> {
            ProbedBinary binary = new ProbedBinary(folder);
            link(
                            Tool.of(tools + "gcc")
                                    .with(crates.files().stream()
                                            .map(Path::toString)
                                            .toList()),
                            standardLibrary(Rustc.ARM, tools, scratch),
                            true,
                            new Crates(List.of(), List.of()),
                            scratch)
                    .with("-shared", "-Wl,-Bsymbolic", "-o", binary.library().toString())
                    .run(scratch.folder());
            HostHeaders.record(List.of(), binary);
            Files.writeString(CrossCompiler.listingOf(binary), describe(binary, crates, tools, scratch));
        }));
    }

    /** For real threads. The flags make it a library or a program. */
    Path asShipped(Sources sources, List<String> linkFlags) {
        Crates.Request request = new Crates.Request(Crates.Form.MACHINE_CODE, rustc.host(), List.of());
        return build(
                        sources,
                        request,
                        linkFlags.toString(),
                        (folder, crates, scratch) -> link(
                                        toolchain
                                                .compiler(Language.C)
                                                .with(crates.files().stream()
                                                        .map(Path::toString)
                                                        .toList())
                                                .with(linkFlags),
                                        standardLibrary(rustc.host(), "", scratch),
                                        false,
                                        crates,
                                        scratch)
                                .with("-o", folder.resolve("shipped").toString())
                                .run(scratch.folder()))
                .resolve("shipped");
    }

    private Path build(Sources sources, Crates.Request request, String kind, Link link) {
        try (Scratch scratch = new Scratch()) {
            Crates crates = Crates.of(sources, rustc, request, scratch.folder());
            List<String> inputs = new ArrayList<>(List.of(
                    RECIPE,
                    kind,
                    rustc.identity(),
                    own(RUNTIME).toString(),
                    sources.files().toString(),
                    sources.flags().toString(),
                    crates.libraries().toString()));
            for (Path crate : crates.files()) {
                inputs.add(Files.readString(crate, StandardCharsets.ISO_8859_1));
            }
            return scratch.cached(inputs, folder -> link.into(folder, crates, scratch));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Tool link(Tool linker, Path library, boolean forTheProbe, Crates crates, Scratch scratch)
            throws IOException {
        // A crate's own allocator comes first, and stands in for the archive's.
        return linker.with(library.resolve(ARCHIVE).toString(), "-Wl,--allow-multiple-definition")
                .with(forTheProbe ? Files.readAllLines(library.resolve(WRAPS)) : List.of())
                .with(Linking.onlyWhatIsReached(scratch.folder()))
                .with(crates.libraries())
                .with("-pthread", "-Wl,--as-needed", "-ldl", "-lm", "-lgcc_s");
    }

    /** Returns the listing. */
    private static String describe(ProbedBinary binary, Crates crates, String tools, Scratch scratch)
            throws IOException {
        Tables symbols = new ElfFile(binary.library()).tables();
        boolean isProgram = symbols.exported("main") != null && symbols.exported(Unit.ADAPTERS_FUNCTION) == null;
        // Rust has the memory model of C++20.
        Set<ProbedBinary.Trait> traits = EnumSet.of(ProbedBinary.Trait.RUST, ProbedBinary.Trait.CXX20);
        if (isProgram) {
            traits.add(ProbedBinary.Trait.PROGRAM);
        }
        if (crates.mention("thread_local") || crates.mention("6thread7current")) {
            traits.add(ProbedBinary.Trait.THREAD_LOCALS);
        }
        binary.record(traits);
        return new LineFinder(List.of()).write(binary, tools, scratch.folder());
    }

    private ProbedObject instrumented(Path crate, Tool instrument, Scratch scratch) {
        try {
            // binutils read the fourth version of DWARF best.
            String code = WeakExchanges.marked(Files.readString(crate, StandardCharsets.ISO_8859_1))
                    .replaceAll("(?m)^attributes #\\d+ = \\{", "$0 sanitize_thread")
                    .replace("\"Dwarf Version\", i32 5", "\"Dwarf Version\", i32 4");
            List<String> options = ProbeCompiler.FOR_CLANG.stream()
                    .filter(option -> !option.equals("-mllvm"))
                    .toList();
            return new ProbedObject(scratch.cached(
                    List.of(RECIPE, instrument.toString(), PASSES, options.toString(), code), folder -> {
                        Path input = Files.writeString(
                                Files.createTempFile(scratch.folder(), "crate", ".ll"),
                                code,
                                StandardCharsets.ISO_8859_1);
                        instrument
                                .with(input.toString(), input + ".s", PASSES)
                                .with(options)
                                .run(scratch.folder());
                        ProbedObject.write(
                                new Assembly(Files.readString(Path.of(input + ".s"), StandardCharsets.ISO_8859_1))
                                        .forGnu(),
                                toolchain,
                                folder,
                                scratch.folder());
                    }));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String instrumenter(Scratch scratch) throws IOException {
        Tool compiler =
                toolchain.compiler(Language.C).with("-w", own(INSTRUMENT).toString(), "-ldl");
        return scratch.cached(
                        compiler.words(),
                        folder -> compiler.with(
                                        "-o", folder.resolve("instrument").toString())
                                .run(scratch.folder()))
                .resolve("instrument")
                .toString();
    }

    /** With no debug information, which would make each later step slow, and no constructor that keeps the arguments. */
    private Path standardLibrary(String target, String tools, Scratch scratch) throws IOException {
        Tool compiler = rustc.tool()
                .with(
                        "--edition=2021",
                        "--crate-type=staticlib",
                        "-O",
                        "-Cpanic=abort",
                        "--target=" + target,
                        own(RUNTIME).toString());
        return scratch.cached(List.of(RECIPE, rustc.identity(), compiler.toString()), folder -> {
            String whole = scratch.folder().resolve(ARCHIVE).toString();
            compiler.with("-o", whole).run(scratch.folder());
            Tool.of(
                            tools + "objcopy",
                            "--strip-debug",
                            "-R",
                            ".llvmbc",
                            "-R",
                            ".llvmcmd",
                            "-R",
                            ".init_array.00099",
                            whole)
                    .run(scratch.folder());
            String symbols = Tool.of(tools + "nm", "--defined-only", whole).run(scratch.folder());
            Tool renaming = Tool.of(tools + "objcopy");
            List<String> wraps = new ArrayList<>();
            for (Map.Entry<String, String> replaced : new TreeMap<>(REPLACED).entrySet()) {
                Matcher symbol = Pattern.compile("(?m) T (\\w*" + replaced.getValue() + ")$")
                        .matcher(symbols);
                if (!symbol.find()) {
                    throw new BuildException("The standard library of " + rustc.version() + " has no function for "
                            + replaced.getKey() + " to replace. Name another rustc in RUSTC.");
                }
                renaming = renaming.with("--redefine-sym", replaced.getKey() + "=__wrap_" + symbol.group(1));
                wraps.add("-Wl,--wrap=" + symbol.group(1));
            }
            renaming.with(whole, folder.resolve(ARCHIVE).toString()).run(scratch.folder());
            Files.write(folder.resolve(WRAPS), wraps);
        });
    }

    private static Path own(String file) {
        return NativeFiles.sources(List.of(file)).resolve(file);
    }
}
