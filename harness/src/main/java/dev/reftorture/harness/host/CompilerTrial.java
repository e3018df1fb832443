package dev.reftorture.harness.host;

import dev.reftorture.cache.NativeFiles;
import dev.reftorture.probe.compile.BuildException;
import dev.reftorture.probe.compile.ProbeCompiler;
import dev.reftorture.probe.compile.Sources;
import dev.reftorture.probe.compile.Toolchain;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Tries whether {@code check} can compile a language here. A compiler on the path may still lack its headers. */
public enum CompilerTrial {
    C("C", "adapter/template.c", "gcc libc6-dev binutils"),
    CXX("C++", "adapter/template.cpp", "g++ binutils");

    private static final String HEADER = "adapter/reftorture.h";

    private final String language;
    private final String template;
    private final String packages;

    CompilerTrial(String language, String template, String packages) {
        this.language = language;
        this.template = template;
        this.packages = packages;
    }

    public String language() {
        return language;
    }

    /** What went wrong, and how to cure it. */
    public Optional<String> problem() {
        try {
            Path folder = NativeFiles.sources(List.of(template, HEADER));
            new ProbeCompiler(Toolchain.fromEnvironment())
                    .compile(new Sources(List.of(folder.resolve(template)), List.of()));
            return Optional.empty();
        } catch (BuildException e) {
            String message = String.valueOf(e.getMessage());
            String cause = message.lines()
                    .filter(line -> line.contains("error: "))
                    .map(line -> line.substring(line.indexOf("error: ")))
                    .findFirst()
                    .orElseGet(() -> message.lines().findFirst().orElse(""));
            return Optional.of(cause + "\nTry: sudo apt-get install " + packages);
        } catch (UncheckedIOException e) {
            return Optional.of(e.getMessage() + "\nTry another folder in XDG_CACHE_HOME.");
        }
    }
}
