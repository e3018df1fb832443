package dev.reftorture.probe.compile;

import dev.reftorture.input.SavedText;
import dev.reftorture.input.SizeLimit;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What rustc has made of each crate of the code, apart from the standard library.
 *
 * @param libraries what the linker needs beside them
 */
record Crates(List<Path> files, List<String> libraries) {
    private static final Pattern MAIN = Pattern.compile("(?m)^\\s*(pub )?fn main\\s*\\(");

    /** A panic is a defect, so nothing need unwind. */
    private static final List<String> ALWAYS = List.of(
            "-Cpanic=abort", "-Ccodegen-units=1", "-Cdebuginfo=2", "-Clto=off", "-Cstrip=none", "--cap-lints=allow");

    enum Form {
        /** As it was written: LLVM may add accesses to code that it does not know is to get hooks. */
        INTERMEDIATE("llvm-ir", ".ll", "-Copt-level=0"),
        MACHINE_CODE("obj", ".o", "-Copt-level=2");

        final String emit;
        final String ending;
        final String level;

        Form(String emit, String ending, String level) {
            this.emit = emit;
            this.ending = ending;
            this.level = level;
        }
    }

    /** What to make, for which target, and with which further flags. */
    record Request(Form form, String target, List<String> flags) {
        /** Assertions are on, as in a test, unless the user's flags say otherwise. */
        List<String> flagsWith(List<String> users) {
            return Stream.of(List.of("-Cdebug-assertions=on"), users, ALWAYS, flags, List.of(form.level))
                    .flatMap(List::stream)
                    .toList();
        }
    }

    static Crates of(Sources sources, Rustc rustc, Request request, Path scratch) throws IOException {
        if (sources.files().size() > 1) {
            throw new BuildException(
                    "Name one Rust file, or one Cargo.toml. rustc finds its modules, and libraries go after --.");
        }
        Path file = sources.files().getFirst().toAbsolutePath().normalize();
        // The options that a witness keeps among the flags are spelt for C.
        List<String> flags = sources.flags().stream()
                .filter(flag -> !flag.startsWith("-DREFTORTURE_"))
                .toList();
        if (!file.toString().endsWith(".rs")) {
            return new Cargo(file, flags, rustc).build(request, scratch);
        }
        String text = SavedText.read(file, SizeLimit.mebibytes(16)).text();
        boolean isProgram = MAIN.matcher(text).find() && !text.contains(Unit.ADAPTERS_FUNCTION);
        Path output = scratch.resolve("crate" + request.form.ending);
        rustc.tool()
                .with(
                        flags.stream().anyMatch(flag -> flag.startsWith("--edition"))
                                ? List.of()
                                : List.of("--edition=2021"))
                .with(
                        "--crate-name=checked",
                        "--crate-type=" + (isProgram ? "bin" : "rlib"),
                        "--target=" + request.target)
                .with(request.flagsWith(flags))
                .with("--emit=" + request.form.emit, "-o", output.toString(), file.toString())
                .run(scratch);
        return new Crates(List.of(output), forTheLinker(flags));
    }

    boolean mention(String word) throws IOException {
        for (Path file : files) {
            if (Files.readString(file, StandardCharsets.ISO_8859_1).contains(word)) {
                return true;
            }
        }
        return false;
    }

    /** Takes rustc's {@code -l} and {@code -L}, each of which may name a kind first. */
    static List<String> forTheLinker(List<String> flags) {
        List<String> kept = new ArrayList<>();
        for (int index = 0; index < flags.size(); index++) {
            String flag = flags.get(index).matches("-[lL]") && index + 1 < flags.size()
                    ? flags.get(index) + flags.get(++index)
                    : flags.get(index);
            if (flag.matches("-[lL].+")) {
                kept.add(flag.replaceFirst("^(-[lL])[^=/]*=", "$1"));
            }
        }
        return new Sources(List.of(), kept).linkFlags();
    }
}
