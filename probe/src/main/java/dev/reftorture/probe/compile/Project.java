package dev.reftorture.probe.compile;

import static java.util.Objects.requireNonNull;

import dev.reftorture.cache.Scratch;
import dev.reftorture.probe.elf.Architecture;
import dev.reftorture.probe.elf.ElfFile;
import dev.reftorture.probe.link.Libraries;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the sources of a project that some code needs: those that define what it can reach, and so on. */
public final class Project {
    /** Each costs a compilation. */
    private static final int GUESSES = 4;

    private static final List<String> OF_THE_SYSTEM =
            List.of("libc.so.6", "libm.so.6", "libstdc++.so.6", "libgcc_s.so.1", "libatomic.so.1");
    private static final Pattern OURS = Pattern.compile(
            "__tsan_.*|probe_.*|torture_destroyed|__dso_handle|_GLOBAL_OFFSET_TABLE_|__tls_get_addr|atexit");

    private static final Pattern NAME_IN_A_RELOCATION = Pattern.compile("(?m)^\\p{XDigit}+ R_\\w+ +([\\w.$]+)");

    /**
     * How the project compiles one source.
     *
     * @param object where that goes, whether or not it has been built
     */
    public record Entry(
            Path file, List<String> flags, @Nullable Path object) {}

    private record Compiled(ProbedObject object, Set<String> defined, Set<String> definedAlone) {}

    private final Toolchain toolchain;
    private final Sources named;
    private final Map<Path, Entry> entries = new LinkedHashMap<>();
    private final Map<Path, Optional<Compiled>> compiled = new HashMap<>();
    private final Map<Path, Compiled> chosen = new LinkedHashMap<>();
    private final Map<Path, BuildException> complaints = new ConcurrentHashMap<>();
    private final List<ElfFile> system;
    private @Nullable Definitions definitions;
    private @Nullable Map<String, List<Path>> built;
    private boolean isProgram;

    /** Each of the named files has its own flags already. Of several entries for a file, the first counts. */
    public Project(Toolchain toolchain, Sources named, List<Entry> all) {
        this.toolchain = toolchain;
        this.named = named;
        all.forEach(entry -> entries.putIfAbsent(entry.file, entry));
        system = OF_THE_SYSTEM.stream()
                .flatMap(name -> Libraries.find(name, Architecture.ofHost(), List.of()).stream())
                .toList();
    }

    /** Beside the named files. Throws a {@link BuildException} if one of them does not compile. */
    public List<Entry> needed() {
        try (Scratch scratch = new Scratch()) {
            ProbeCompiler compiler = new ProbeCompiler(toolchain);
            List<Unit> units = compiler.preprocess(named, scratch);
            TestFrameworks.refuse(units, named);
            isProgram = Unit.traitsOf(units).contains(ProbedBinary.Trait.PROGRAM);
            List<ProbedObject> objects = compiler.objects(units, named, isProgram, scratch);
            for (int index = 0; index < units.size(); index++) {
                chosen.put(named.files().get(index), describe(objects.get(index), scratch));
            }
            Set<String> sought = new HashSet<>();
            for (List<String> lacking = lacking(sought, scratch);
                    !lacking.isEmpty();
                    lacking = lacking(sought, scratch)) {
                sought.addAll(lacking);
                choose(lacking, scratch);
            }
            return chosen.keySet().stream()
                    .filter(file -> !named.files().contains(file))
                    .sorted()
                    .map(file -> requireNonNull(entries.get(file)))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** What the chosen sources can reach and do not define. */
    private List<String> lacking(Set<String> sought, Scratch scratch) throws IOException {
        String joined = scratch.folder().resolve("joined.o").toString();
        Tool.of("ld", "-r", "--gc-sections", "--strip-debug", "--allow-multiple-definition", "-u", "main", "-o", joined)
                .with(chosen.values().stream()
                        .flatMap(source -> source.defined.stream())
                        .filter(name -> name.startsWith("torture_"))
                        .map(name -> "--undefined=" + name)
                        .toList())
                .with(chosen.values().stream()
                        .map(source -> source.object.file())
                        .toList())
                .run(scratch.folder());
        Set<String> used = NAME_IN_A_RELOCATION
                .matcher(Tool.of("objdump", "-r", joined).run(scratch.folder()))
                .results()
                .map(found -> found.group(1))
                .collect(Collectors.toSet());
        return Tool.of("nm", "-P", "-u", joined)
                .run(scratch.folder())
                .lines()
                .filter(line -> line.contains(" U"))
                .map(line -> line.substring(0, line.indexOf(' ')))
                .filter(name -> used.contains(name)
                        && !sought.contains(name)
                        && !OURS.matcher(name).matches())
                .filter(name ->
                        system.stream().allMatch(library -> library.tables().exported(name) == null))
                .toList();
    }

    /** Compiles the first guess for each symbol at once, then the second for those that are left, and so on. */
    private void choose(List<String> symbols, Scratch scratch) throws IOException {
        Map<String, List<Path>> guesses = new LinkedHashMap<>();
        for (String symbol : symbols) {
            guesses.put(symbol, guesses(symbol, scratch));
        }
        for (int turn = 0; turn < GUESSES; turn++) {
            int index = turn;
            List<Path> tried = guesses.values().stream()
                    .filter(files -> index < files.size())
                    .map(files -> files.get(index))
                    .distinct()
                    .toList();
            compiled.putAll(tried.parallelStream()
                    .filter(file -> !compiled.containsKey(file))
                    .collect(Collectors.toMap(file -> file, file -> compile(file, scratch))));
            for (Path file : tried) {
                requireNonNull(compiled.get(file))
                        .filter(source -> !Collections.disjoint(source.defined, guesses.keySet()) && !clashes(source))
                        .ifPresent(source -> {
                            chosen.put(file, source);
                            guesses.keySet().removeAll(source.defined);
                        });
            }
        }
        for (Map.Entry<String, List<Path>> left : guesses.entrySet()) {
            BuildException complaint = left.getValue().isEmpty()
                    ? null
                    : complaints.get(left.getValue().getFirst());
            if (complaint != null) {
                throw new BuildException(
                        left.getValue().getFirst() + " seems to define " + Demangler.fullName(left.getKey())
                                + ", and does not compile. " + complaint.getMessage(),
                        complaint);
            }
        }
    }

    /** A test of the project may have a {@code main}, or a stand-in for a function. */
    private boolean clashes(Compiled source) {
        return source.defined.contains("main")
                || chosen.values().stream()
                        .anyMatch(other -> !Collections.disjoint(other.definedAlone, source.definedAlone));
    }

    private List<Path> guesses(String symbol, Scratch scratch) throws IOException {
        List<Path> known = built(scratch).getOrDefault(symbol, List.of());
        if (known.isEmpty() && definitions == null) {
            definitions = new Definitions(List.copyOf(entries.keySet()));
        }
        return (known.isEmpty() ? requireNonNull(definitions).candidates(Demangler.shortName(symbol)) : known)
                .stream()
                        .filter(file -> !chosen.containsKey(file))
                        .sorted(Comparator.comparing(Project::looksLikeATest))
                        .toList();
    }

    private static boolean looksLikeATest(Path file) {
        Path near = file.subpath(Math.max(0, file.getNameCount() - 2), file.getNameCount());
        return near.toString().matches("(?i).*(test|mock|fake|stub|bench|fuzz|example).*");
    }

    /** The sources of each symbol, by those object files that the project has built and that are not stale. */
    private Map<String, List<Path>> built(Scratch scratch) throws IOException {
        if (built == null) {
            Map<String, Path> sources = new LinkedHashMap<>();
            for (Entry entry : entries.values()) {
                if (entry.object != null
                        && Files.isRegularFile(entry.object)
                        && entry.object.toFile().lastModified()
                                >= entry.file.toFile().lastModified()) {
                    sources.put(entry.object.toString(), entry.file);
                }
            }
            Path list = Files.write(
                    scratch.folder().resolve("objects"),
                    sources.keySet().stream()
                            .map(name -> name.replaceAll("[\\s\\\\'\"]", "\\\\$0"))
                            .toList());
            Path table = Files.createFile(scratch.folder().resolve("symbols"));
            if (!sources.isEmpty()) {
                Tool.of("nm", "-P", "-A", "-g", "--defined-only", "@" + list).printInto(table);
            }
            Map<String, List<Path>> found = new HashMap<>();
            for (String line : Files.readAllLines(table, StandardCharsets.ISO_8859_1)) {
                int end = line.lastIndexOf(": ");
                Path file = end < 0 ? null : sources.get(line.substring(0, end));
                if (file != null) {
                    found.computeIfAbsent(line.substring(end + 2).replaceFirst(" .*", ""), _ -> new ArrayList<>())
                            .add(file);
                }
            }
            built = found;
        }
        return built;
    }

    private Optional<Compiled> compile(Path file, Scratch scratch) {
        Sources one = new Sources(List.of(file), named.flags(), Map.of(file, requireNonNull(entries.get(file)).flags));
        ProbeCompiler compiler = new ProbeCompiler(toolchain);
        try {
            return Optional.of(describe(
                    compiler.objects(compiler.preprocess(one, scratch), one, isProgram, scratch)
                            .getFirst(),
                    scratch));
        } catch (BuildException complaint) {
            complaints.put(file, complaint);
            return Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Compiled describe(ProbedObject object, Scratch scratch) throws IOException {
        Compiled source = new Compiled(object, new HashSet<>(), new HashSet<>());
        Tool.of("nm", "-P", "-g", "--defined-only", object.file())
                .run(scratch.folder())
                .lines()
                .map(line -> line.split(" ", 3))
                .filter(fields -> fields.length > 1)
                .forEach(fields -> {
                    source.defined.add(fields[0]);
                    if (fields[1].matches("[TDBR]")) {
                        source.definedAlone.add(fields[0]);
                    }
                });
        return source;
    }
}
