package dev.reftorture.subjects.nativecode;

import dev.reftorture.cache.NativeFiles;
import dev.reftorture.probe.compile.BuildException;
import dev.reftorture.probe.compile.Sources;
import dev.reftorture.scenarios.contract.Operation;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files and the compiler flags that a user gave, as they were typed.
 *
 * @param compileCommands the file that says how a project is built, if they gave one
 * @param project the flags that it has for each of their files, and for each other one that those need, in the order to link them
 */
public record AdapterSources(
        List<String> files, List<String> flags, @Nullable String compileCommands, List<OwnFlags> project)
        implements Serializable {
    /** Those that are left out are in the project's command, but a file of data may not ask for them. */
    public record OwnFlags(String file, List<String> flags, List<String> leftOut) implements Serializable {}

    static final String DESTROYED = "torture_destroyed";

    /** Among the flags, so that a witness keeps it. */
    public static final String ALLOW_LEAKS = "-DREFTORTURE_ALLOW_LEAKS";

    private static final String HEADER = "adapter/reftorture.h";

    public AdapterSources {
        files = List.copyOf(files);
        flags = List.copyOf(flags);
        project = List.copyOf(project);
    }

    public AdapterSources(List<String> files, List<String> flags) {
        this(files, flags, null, List.of());
    }

    public AdapterSources with(List<OwnFlags> resolved) {
        return new AdapterSources(files, flags, compileCommands, resolved);
    }

    public boolean isRust() {
        return files.stream().map(Path::of).anyMatch(Sources::isRust);
    }

    public static boolean isLibrary(String file) {
        return file.matches(".*\\.so(\\.\\d+)*");
    }

    /** Whether this is one library that is built already, and so has no hooks. */
    public boolean isPrebuilt() {
        return files.size() == 1 && isLibrary(files.getFirst());
    }

    /** The code's name in results: that of the first file. */
    public String label() {
        Path first = Path.of(files.getFirst()).toAbsolutePath().normalize();
        return String.valueOf((first.endsWith("Cargo.toml") ? first.resolveSibling("") : first).getFileName());
    }

    /** Adds the folder of {@code reftorture.h}, and hands libraries among the files to the linker. */
    public Sources withHeader() {
        if (isRust()) {
            return new Sources(files.stream().map(Path::of).toList(), flags);
        }
        List<String> all = new ArrayList<>(flags);
        all.add("-I" + NativeFiles.sources(List.of(HEADER)).resolve(HEADER).resolveSibling(""));
        // Absolute, so that the compiler takes no file's name for an option.
        files.stream()
                .filter(AdapterSources::isLibrary)
                .forEach(file -> all.add(Path.of(file).toAbsolutePath().toString()));
        return new Sources(
                Stream.concat(
                                files.stream().filter(file -> !isLibrary(file)),
                                project.stream().map(OwnFlags::file))
                        .distinct()
                        .map(Path::of)
                        .toList(),
                all,
                project.stream()
                        .collect(Collectors.toMap(own -> Path.of(own.file), OwnFlags::flags, (first, _) -> first)));
    }

    /** A function that the plan does not know of would go untried. */
    public void requireAsPlanned(Set<Operation> defined, Set<Operation> planned) {
        if (!defined.equals(planned)) {
            throw new BuildException(
                    label() + " has " + defined + " once it is loaded, and was planned with " + planned + ".");
        }
    }

    /**
     * The adapter's functions among a library's symbols. Throws a {@link BuildException} unless they are a whole
     * adapter.
     */
    public Set<Operation> offered(Set<String> symbols) {
        if (symbols.contains(DESTROYED)) {
            throw new BuildException("reftorture supplies " + DESTROYED + ". Call it, and do not define it.");
        }
        for (Operation operation : Operation.inHeader()) {
            String mangled = "_Z" + operation.function().length() + operation.function();
            if (!symbols.contains(operation.function())
                    && symbols.stream().anyMatch(symbol -> symbol.startsWith(mangled))) {
                throw new BuildException(
                        operation.function()
                                + " has C++ linkage. Include reftorture.h, and give it the parameters that are declared there.");
            }
        }
        Set<Operation> offered = Operation.inHeader().stream()
                .filter(operation -> symbols.contains(operation.function()))
                .collect(Collectors.toCollection(() -> EnumSet.noneOf(Operation.class)));
        List<String> missing =
                Operation.missingFrom(offered).stream().map(Operation::function).toList();
        if (!missing.isEmpty()) {
            throw new BuildException(label() + " does not define " + String.join(", ", missing)
                    + (offered.isEmpty() && !symbols.contains("main") ? ", or else a main" : "")
                    + ". `reftorture init` writes an adapter to start from.");
        }
        return offered;
    }
}
