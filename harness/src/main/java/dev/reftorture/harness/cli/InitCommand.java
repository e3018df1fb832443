package dev.reftorture.harness.cli;

import dev.reftorture.harness.host.ShellWords;
import dev.reftorture.harness.plan.UsageException;
import dev.reftorture.natives.NativeFiles;
import dev.reftorture.probe.compile.Language;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "init", description = "Writes a commented adapter to start from.")
final class InitCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", arity = "0..1", description = "A new .c or .cpp file (default: ref.c).")
    private Path file = Path.of("ref.c");

    @Override
    public Integer call() {
        Language language =
                Language.of(file).orElseThrow(() -> new UsageException(file + " must end in .c, or in .cpp for C++."));
        byte[] template = NativeFiles.read(language == Language.C ? "c/adapter/template.c" : "c/adapter/template.cpp");
        try {
            Files.write(file, template, StandardOpenOption.CREATE_NEW);
        } catch (FileAlreadyExistsException e) {
            throw new UsageException(file + " exists already. Name another file.", e);
        } catch (IOException e) {
            throw new UsageException("Cannot write " + file + ": " + e, e);
        }
        PrintWriter out = spec.commandLine().getOut();
        out.println("Wrote " + file + ". Put your own count behind it, then run:");
        out.println("  " + ShellWords.join(List.of("reftorture", "check", file.toString())));
        out.flush();
        return 0;
    }
}
