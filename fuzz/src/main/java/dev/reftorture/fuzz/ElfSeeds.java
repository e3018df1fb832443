package dev.reftorture.fuzz;

import dev.reftorture.probe.compile.PlainCompiler;
import dev.reftorture.probe.compile.Sources;
import dev.reftorture.probe.compile.Toolchain;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Set;

/** Takes a folder and a C file, and links that into the folder in several ways, for {@link ElfTarget} to start from. */
public final class ElfSeeds {
    /** Without the padding to pages, in which most mutations would change nothing. */
    private static final String SMALL = "-Wl,-z,noseparate-code,-z,norelro";

    private static final List<String> WAYS =
            List.of("-Wl,-rpath=one:two", "-Wl,-z,pack-relative-relocs", "-Wl,--strip-all");

    private ElfSeeds() {}

    public static void main(String[] args) throws IOException {
        PlainCompiler compiler = new PlainCompiler(Toolchain.fromEnvironment());
        for (int number = 0; number < WAYS.size(); number++) {
            Sources sources = new Sources(List.of(Path.of(args[1])), List.of(SMALL, WAYS.get(number)));
            Files.copy(
                    compiler.compile(sources, Set.of()),
                    Path.of(args[0], number + ".so"),
                    StandardCopyOption.REPLACE_EXISTING);
        }
    }
}
