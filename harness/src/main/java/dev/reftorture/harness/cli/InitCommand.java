package dev.reftorture.harness.cli;

import dev.reftorture.cache.NativeFiles;
import dev.reftorture.harness.designs.Design;
import dev.reftorture.harness.designs.Variant;
import dev.reftorture.harness.text.Names;
import dev.reftorture.harness.text.ShellWords;
import dev.reftorture.harness.text.UsageException;
import dev.reftorture.probe.compile.Language;
import dev.reftorture.reports.io.Causes;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "init", description = "Writes a commented adapter to start from.")
final class InitCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", arity = "0..1", description = "A new .c, .cpp or .rs file (default: ref.c).")
    private Path file = Path.of("ref.c");

    @Option(names = "--design", paramLabel = "NAME", description = "Write this built-in design, such as weak.")
    private @Nullable String design;

    @Option(names = "--control", paramLabel = "NAME", description = "Write the design with this mistake in it.")
    private @Nullable String control;

    @Override
    public Integer call() {
        String ending = file.toString().endsWith(".rs")
                ? "rs"
                : Language.of(file)
                        .map(language -> language == Language.C ? "c" : "cpp")
                        .orElseThrow(() ->
                                new UsageException(file + " must end in .c, in .cpp for C++, or in .rs for Rust."));
        byte[] template = contentIn(ending);
        try {
            Files.write(file, template, StandardOpenOption.CREATE_NEW);
        } catch (FileAlreadyExistsException e) {
            throw new UsageException(file + " exists already. Name another file.", e);
        } catch (IOException e) {
            throw new UsageException("Cannot write " + file + ": " + Causes.of(e) + ".", e);
        }
        PrintWriter out = spec.commandLine().getOut();
        out.println("Wrote " + file + ". Put your own count behind it, then run:");
        out.println("  " + ShellWords.join(List.of("reftorture", "check", file.toString())));
        out.flush();
        return 0;
    }

    private byte[] contentIn(String ending) {
        if (design == null) {
            if (control != null) {
                throw new UsageException("--control needs --design.");
            }
            return NativeFiles.read("c/adapter/template." + ending);
        }
        if (!ending.equals("c")) {
            throw new UsageException("The designs are written in C, so " + file + " must end in .c.");
        }
        Design chosen = Names.one("design", design, List.of(Design.values()));
        return new Variant(chosen, control == null ? null : Names.one("control", control, chosen.patches()))
                .text()
                .getBytes(StandardCharsets.UTF_8);
    }
}
