package dev.reftorture.probe.compile;

import dev.reftorture.cache.Scratch;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Spells the names of C++ and Rust as their author did. A name that {@code c++filt} cannot read stays as it is. */
public final class Demangler {
    private static final Map<String, String> KNOWN = new ConcurrentHashMap<>();

    private static final String RUST_HASH = "::h\\p{XDigit}{16}|\\[\\p{XDigit}{8,16}]";

    private Demangler() {}

    /** With a function's parameters. */
    public static String fullName(String symbol) {
        return ask(symbol, "--no-verbose");
    }

    public static String shortName(String symbol) {
        return ask(symbol, "--no-params");
    }

    private static String ask(String symbol, String style) {
        return !symbol.startsWith("_Z") && !symbol.startsWith("_R")
                ? symbol
                : KNOWN.computeIfAbsent(style + symbol, _ -> {
                    try (Scratch scratch = new Scratch()) {
                        return Tool.of("c++filt", style, symbol)
                                .run(scratch.folder())
                                .strip()
                                .replaceAll(RUST_HASH, "");
                    } catch (IOException | BuildException cannotRun) {
                        return symbol;
                    }
                });
    }
}
