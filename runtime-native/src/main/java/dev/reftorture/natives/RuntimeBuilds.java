package dev.reftorture.natives;

import dev.reftorture.cache.NativeFiles;
import dev.reftorture.runtime.Control;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The libraries that the build made of the C runtime. */
public final class RuntimeBuilds {
    /** What made them. */
    public record Compiler(String version, String flags) {}

    private RuntimeBuilds() {}

    /** The runtime as it ships, in which a fatal error ends the process. It has no test kit. */
    public static Path shipping() {
        return NativeFiles.library("libori.so");
    }

    /** The same, compiled with {@code ORI_DEBUG}. */
    public static Path debug() {
        return NativeFiles.library("libori_debug.so");
    }

    /** The runtime or a control with the test kit, on a heap that poisons and quarantines. */
    public static Path forTests(@Nullable Control control) {
        return NativeFiles.library("libori-" + (control == null ? "default" : control.id()) + ".so");
    }

    public static Compiler compiler() {
        List<String> lines = new String(NativeFiles.read("lib/compiler.txt"), StandardCharsets.UTF_8)
                .lines()
                .toList();
        return new Compiler(lines.getFirst(), lines.getLast());
    }
}
