package dev.reftorture.probe.compile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Preprocesses one source however it and its headers were saved. Only the compiler knows which headers it needs, so it
 * runs again, on an {@link Overlay}, for as long as it comes upon another file that it cannot read.
 */
final class Preprocessor {
    private final Tool compiler;
    private final Path source;
    private final Path output;
    private final Path scratch;
    private final Set<Path> seen = new HashSet<>();
    private final Map<Path, String> converted = new HashMap<>();

    /** The compiler comes with {@code -E} and all its flags. */
    Preprocessor(Tool compiler, Path source, Path output, Path scratch) {
        this.compiler = compiler;
        this.source = source.toAbsolutePath().normalize();
        this.output = output;
        this.scratch = scratch;
    }

    /** Writes the output, and returns it with one character for each byte. Its line markers name the originals. */
    String run() throws IOException {
        inspect(source);
        while (true) {
            int known = converted.size();
            Attempt attempt = converted.isEmpty() ? attempt(compiler, source) : attemptOnOverlay();
            for (Inclusion header : attempt.headers()) {
                if (isAuthors(header)) {
                    inspect(header.file());
                }
            }
            if (converted.size() == known) {
                if (attempt.complaint.isPresent()) {
                    throw attempt.complaint.get();
                }
                return attempt.text;
            }
        }
    }

    /** The text is as far as the compiler got. */
    private record Attempt(String text, Optional<BuildException> complaint) {
        Set<Inclusion> headers() {
            Set<Inclusion> all = new LinkedHashSet<>(Inclusion.in(text));
            complaint.ifPresent(failure -> all.addAll(Inclusion.refusedIn(String.valueOf(failure.getMessage()))));
            return all;
        }
    }

    private Attempt attempt(Tool tool, Path file) throws IOException {
        Optional<BuildException> complaint = Optional.empty();
        try {
            tool.with("-o", output.toString(), file.toString()).run(scratch);
        } catch (BuildException failure) {
            complaint = Optional.of(failure);
            // A compiler that fails removes its output file.
            tool.with(file.toString()).printInto(output);
        }
        return new Attempt(Files.readString(output, ISO_8859_1), complaint);
    }

    private Attempt attemptOnOverlay() throws IOException {
        try (Overlay overlay = new Overlay(Files.createTempDirectory(scratch, "overlay"), converted, seen)) {
            return attemptOn(overlay);
        }
    }

    private Attempt attemptOn(Overlay overlay) throws IOException {
        Attempt attempt = attempt(overlay.view(compiler), overlay.view(source));
        for (Inclusion header : attempt.headers()) {
            if (isAuthors(header) && converted.containsKey(header.file().toRealPath())) {
                throw new BuildException(header.file() + " is in UTF-16 or UTF-32, and is found by an absolute path or"
                        + " through the environment. Save it as UTF-8, or name its folder with -I.");
            }
        }
        String text = overlay.originalsInCode(attempt.text);
        Files.writeString(output, text, ISO_8859_1);
        return new Attempt(
                text,
                attempt.complaint.map(failure ->
                        new BuildException(overlay.originalsInMessage(String.valueOf(failure.getMessage())), failure)));
    }

    private void inspect(Path file) throws IOException {
        if (seen.add(file)) {
            Path real = file.toRealPath();
            SourceFile.wideText(file, compiler.words()).ifPresent(text -> converted.put(real, text));
        }
    }

    private static boolean isAuthors(Inclusion header) {
        return !(header.system() && header.file().startsWith("/usr")) && Files.isRegularFile(header.file());
    }
}
