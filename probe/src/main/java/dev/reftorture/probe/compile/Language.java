package dev.reftorture.probe.compile;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The languages that can be compiled. */
public enum Language {
    C("c", ".i"),
    CXX("c++", ".ii");

    private static final List<String> CXX_ENDINGS = List.of(".cpp", ".cc", ".cxx", ".c++", ".cp");

    final String id;
    final String preprocessedEnding;

    Language(String id, String preprocessedEnding) {
        this.id = id;
        this.preprocessedEnding = preprocessedEnding;
    }

    /** Goes by the file's ending, as compilers do. */
    public static Optional<Language> of(Path file) {
        String name = file.toString();
        if (name.endsWith(".c")) {
            return Optional.of(C);
        }
        boolean cxx = name.endsWith(".C") || CXX_ENDINGS.stream().anyMatch(name.toLowerCase(Locale.ROOT)::endsWith);
        return cxx ? Optional.of(CXX) : Optional.empty();
    }
}
