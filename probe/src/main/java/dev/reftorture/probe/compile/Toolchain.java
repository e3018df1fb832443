package dev.reftorture.probe.compile;

import dev.reftorture.cache.Scratch;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The commands that compile C, C++ and Rust, each perhaps of several words, such as {@code ccache gcc}. */
public record Toolchain(String cc, String cxx, String rustc) implements Serializable {
    /** Each source of each variant asks, and asking starts a process. */
    private static final Map<Tool, String> VERSIONS = new ConcurrentHashMap<>();

    public Toolchain(String cc, String cxx) {
        this(cc, cxx, orElse(System.getenv("RUSTC"), "rustc"));
    }

    /** Honours {@code CC}, {@code CXX} and {@code RUSTC}. */
    public static Toolchain fromEnvironment() {
        return new Toolchain(orElse(System.getenv("CC"), "cc"), orElse(System.getenv("CXX"), "c++"));
    }

    /** The first line of {@code --version} of the compiler that links these sources. */
    public String describe(Sources sources) {
        try (Scratch scratch = new Scratch()) {
            return sources.isRust() ? Rustc.of(this).version() : version(sources.linkLanguage(), scratch.folder());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String version(Language language, Path scratch) {
        return VERSIONS.computeIfAbsent(compiler(language), compiler -> {
            try {
                return compiler.with("--version")
                        .run(scratch)
                        .lines()
                        .findFirst()
                        .orElse("");
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    Tool compiler(Language language) {
        String command = language == Language.C ? cc : cxx;
        return new Tool(
                Files.isExecutable(Path.of(command))
                        ? List.of(command)
                        : List.of(command.strip().split("\\s+")));
    }

    private static String orElse(@Nullable String value, String fallback) {
        return value == null || value.isBlank() ? fallback : value;
    }
}
