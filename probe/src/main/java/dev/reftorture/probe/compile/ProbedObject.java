package dev.reftorture.probe.compile;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** A folder of the cache that holds one source with hooks, assembled. */
record ProbedObject(Path folder) {
    static void write(Assembly assembly, Toolchain toolchain, Path folder, Path scratch) throws IOException {
        Assembly.Marked marked = assembly.withInlineAssemblyMarked();
        ProbedObject object = new ProbedObject(folder);
        Files.write(object.functionsFile(), new TreeSet<>(marked.functions()));
        Path text = Files.writeString(
                Files.createTempFile(scratch, "unit", ".s"), marked.text(), StandardCharsets.ISO_8859_1);
        toolchain
                .compiler(Language.C)
                .with("-c", "-w", "-o", object.file(), text.toString())
                .run(scratch);
    }

    /** Writes down which functions of the library have hooks. */
    static void recordFunctions(List<ProbedObject> objects, ProbedBinary binary) throws IOException {
        Set<String> all = new TreeSet<>();
        for (ProbedObject object : objects) {
            all.addAll(Files.readAllLines(object.functionsFile()));
        }
        Files.write(binary.probedFunctionsFile(), all);
    }

    String file() {
        return folder.resolve("unit.o").toString();
    }

    private Path functionsFile() {
        return folder.resolve("functions.txt");
    }
}
