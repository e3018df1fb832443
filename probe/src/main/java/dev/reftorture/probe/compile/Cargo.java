package dev.reftorture.probe.compile;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.reftorture.cache.NativeFiles;
import dev.reftorture.input.json.JsonFormat;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Has Cargo build a package and its dependencies, in a folder of the cache and not in the package's own. */
final class Cargo {
    static final String MANIFEST = "Cargo.toml";

    private static final Pattern OWN_FLAG = Pattern.compile(
            "--(all-features|no-default-features|offline|locked|frozen|lib)|--(features|bin|example|package)=.*");
    private static final Pattern OWN_FLAG_WITH_VALUE = Pattern.compile("--(features|bin|example|package)|-[Fp]");

    private final Path manifest;
    private final Rustc rustc;
    private final List<String> forCargo = new ArrayList<>();
    private final List<String> forRustc = new ArrayList<>();

    /** Of the flags, Cargo gets those that choose features and targets, and rustc the others. */
    Cargo(Path given, List<String> flags, Rustc rustc) {
        manifest = Files.isDirectory(given) ? given.resolve(MANIFEST) : given;
        this.rustc = rustc;
        for (Iterator<String> rest = flags.iterator(); rest.hasNext(); ) {
            String flag = rest.next();
            if (OWN_FLAG_WITH_VALUE.matcher(flag).matches() && rest.hasNext()) {
                forCargo.addAll(List.of(flag, rest.next()));
            } else {
                (OWN_FLAG.matcher(flag).matches() ? forCargo : forRustc).add(flag);
            }
        }
    }

    Crates build(Crates.Request request, Path scratch) throws IOException {
        List<String> flags = new ArrayList<>(
                Arrays.stream(Objects.toString(System.getenv("RUSTFLAGS"), "").split("\\s+"))
                        .filter(flag -> !flag.isEmpty())
                        .toList());
        flags.addAll(request.flagsWith(forRustc));
        // Cargo links each program too, which may call torture_destroyed.
        flags.addAll(List.of("--emit=" + request.form().emit, "-Clink-arg=-Wl,--unresolved-symbols=ignore-all"));
        String key = List.of(manifest, rustc.identity(), request.target(), forCargo, flags)
                .toString();
        Path folder = NativeFiles.cacheFolder()
                .resolve("cargo")
                .resolve(UUID.nameUUIDFromBytes(key.getBytes(StandardCharsets.UTF_8))
                        .toString());
        String output;
        try {
            output = rustc.cargo()
                    .with(
                            "build",
                            "--quiet",
                            "--message-format=json-render-diagnostics",
                            "--manifest-path",
                            manifest.toString())
                    .with("--target", request.target(), "--target-dir", folder.toString())
                    .with(forCargo)
                    .withVariable("CARGO_ENCODED_RUSTFLAGS", String.join("\u001f", flags))
                    .withVariable("CARGO_INCREMENTAL", "0")
                    .run(scratch);
        } catch (BuildException failure) {
            throw new BuildException(
                    String.valueOf(failure.getMessage())
                            .replaceAll("(?m)^\\{\"reason\":.*\\n?", "")
                            .strip(),
                    failure);
        }
        return cratesIn(output, folder.resolve(request.target()), request.form().ending);
    }

    private Crates cratesIn(String output, Path built, String ending) throws IOException {
        List<Path> libraries = new ArrayList<>();
        Map<String, Path> programs = new TreeMap<>();
        List<String> linked = new ArrayList<>(forRustc);
        JsonMapper mapper = JsonFormat.mapper().build();
        for (String line :
                output.lines().filter(text -> text.startsWith("{\"reason\":")).toList()) {
            JsonNode message = mapper.readTree(line);
            message.path("linked_paths").forEach(path -> linked.add("-L" + path.asText()));
            message.path("linked_libs").forEach(name -> linked.add("-l" + name.asText()));
            Path artifact = Path.of(message.path("filenames").path(0).asText());
            // Build scripts and macros are built for the host, in another folder.
            if (artifact.startsWith(built)) {
                String name = message.path("target").path("name").asText();
                Path file = emitted(
                        artifact,
                        name.replace('-', '_'),
                        message.path("executable").isTextual(),
                        ending);
                if (message.path("executable").isTextual()) {
                    programs.put(name, file);
                } else {
                    libraries.add(file);
                }
            }
        }
        if (!new Crates(libraries, List.of()).mention(Unit.ADAPTERS_FUNCTION)) {
            if (programs.size() > 1) {
                throw new BuildException(manifest + " has the programs " + String.join(", ", programs.keySet())
                        + ". Choose one: -- --bin NAME");
            }
            libraries.addAll(programs.values());
        }
        return new Crates(libraries.stream().sorted().toList(), Crates.forTheLinker(linked));
    }

    /** A dependency's file has its hash in its name. The package's own is a copy of the newest that has one. */
    private static Path emitted(Path artifact, String crate, boolean isProgram, String ending) throws IOException {
        Path folder = artifact.resolveSibling("");
        if (folder.endsWith("deps")) {
            return folder.resolve(String.valueOf(artifact.getFileName()).replaceAll("^lib|\\.\\w+$", "") + ending);
        }
        try (Stream<Path> files = Files.list(folder.endsWith("examples") ? folder : folder.resolve("deps"))) {
            return files.filter(file -> String.valueOf(file.getFileName())
                            .matches(Pattern.quote(crate) + "(-\\p{XDigit}{16})?" + Pattern.quote(ending)))
                    .filter(file -> isProgram != hasALibrary(file, ending))
                    .max(Comparator.comparingLong(file -> file.toFile().lastModified()))
                    .orElseThrow(() -> new BuildException("Cargo left no code for " + crate + " in " + folder + "."));
        }
    }

    private static boolean hasALibrary(Path file, String ending) {
        String stem = "lib" + String.valueOf(file.getFileName()).replace(ending, "");
        return Stream.of(".rlib", ".rmeta", ".a", ".so")
                .map(kind -> file.resolveSibling(stem + kind))
                .anyMatch(library -> library.toFile().length() > 0);
    }
}
