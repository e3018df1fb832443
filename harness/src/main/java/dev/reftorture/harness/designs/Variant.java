package dev.reftorture.harness.designs;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reftorture.cache.NativeFiles;
import dev.reftorture.reports.io.AtomicFile;
import dev.reftorture.subjects.nativecode.AdapterSources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A design's source, as it stands or with one control's patch. */
public record Variant(Design design, @Nullable DesignControl patch) {
    private static final String NEVER_FREE = "designs/controls/never-free.h";

    /** A control that is no patch leaves the source as it is. */
    public static Variant of(Design design, @Nullable DesignControl control) {
        return new Variant(design, control != null && control.isPatch() ? control : null);
    }

    public String text() {
        String source = read(design.id() + ".c");
        if (patch == null) {
            return source;
        }
        String name = "controls/" + design.id() + "." + patch.id() + ".patch";
        return new Patch(name, read(name)).applyTo(source);
    }

    AdapterSources sources() {
        return new AdapterSources(List.of(file()), List.of());
    }

    AdapterSources sourcesUnderStress() {
        if (patch == null) {
            return sources();
        }
        Path header = NativeFiles.sources(List.of(NEVER_FREE)).resolve(NEVER_FREE);
        return new AdapterSources(List.of(file()), List.of("-include", header.toString()));
    }

    /** In a folder that is named for its content, so that runs and builds can share the cache. */
    private String file() {
        String text = text();
        Path folder = NativeFiles.cacheFolder().resolve("design-" + UUID.nameUUIDFromBytes(text.getBytes(UTF_8)));
        Path file = folder.resolve(design.id() + ".c");
        try {
            if (!Files.exists(file) || !Files.readString(file).equals(text)) {
                Files.createDirectories(folder);
                AtomicFile.write(file, text);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write " + file, e);
        }
        return file.toString();
    }

    private static String read(String name) {
        return new String(NativeFiles.read("c/designs/" + name), UTF_8);
    }
}
