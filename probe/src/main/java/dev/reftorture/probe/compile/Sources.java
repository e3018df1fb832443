package dev.reftorture.probe.compile;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What to build into one library.
 *
 * @param flags include paths, defines, libraries and anything else for the compiler, one argument each
 * @param ownFlags what a project's build gives each of its files. They come before the others
 */
public record Sources(List<Path> files, List<String> flags, Map<Path, List<String>> ownFlags) {
    private static final Pattern FOR_THE_LINKER = Pattern.compile("-[lL].+|-Wl,.*|[^-].*\\.(a|o|so(\\.\\d+)*)");
    private static final List<String> FOR_THE_LINKER_WITH_VALUE = List.of("-l", "-L", "-Xlinker");

    public Sources {
        files = List.copyOf(files);
        flags = List.copyOf(flags);
        ownFlags = Map.copyOf(ownFlags);
    }

    public Sources(List<Path> files, List<String> flags) {
        this(files, flags, Map.of());
    }

    /** A file, a manifest of Cargo's, or a folder that has one. */
    public static boolean isRust(Path file) {
        return file.toString().endsWith(".rs")
                || file.endsWith(Cargo.MANIFEST)
                || Files.isRegularFile(file.resolve(Cargo.MANIFEST));
    }

    public boolean isRust() {
        return files.stream().anyMatch(Sources::isRust);
    }

    /** Of a project, only what the adapter or the program can reach is linked, since the rest needs sources that are left out. */
    boolean isPartOfAProject() {
        return !ownFlags.isEmpty();
    }

    Sources withFlags(UnaryOperator<List<String>> change) {
        return new Sources(
                files,
                change.apply(flags),
                ownFlags.entrySet().stream()
                        .collect(Collectors.toMap(Map.Entry::getKey, own -> change.apply(own.getValue()))));
    }

    static Language languageOf(Path file) {
        if (Files.isDirectory(file)) {
            throw new BuildException(file + " is a folder. Name the sources in it.");
        }
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw new BuildException(file + (Files.exists(file) ? " is not a readable file." : " does not exist."));
        }
        if (file.toString().matches("(?is).*\\.(h|hh|hpp|hxx)")) {
            throw new BuildException(file + " is a header. Name only the sources, which include it.");
        }
        return Language.of(file)
                .orElseThrow(
                        () -> new BuildException(file + " is neither C (.c), C++ (.cpp, .cc, .cxx) nor Rust (.rs)."));
    }

    /** Adds the likely cause where a file that was saved as {@code REF.C} does not build. */
    BuildException explained(BuildException failure) {
        return files.stream()
                .filter(file -> file.toString().endsWith(".C"))
                .findFirst()
                .map(file -> new BuildException(
                        failure.getMessage() + "\n" + file
                                + " ends in a capital .C, which means C++. If it is C, rename it to .c.",
                        failure))
                .orElse(failure);
    }

    Language linkLanguage() {
        return files.stream().map(Sources::languageOf).anyMatch(Language.CXX::equals) ? Language.CXX : Language.C;
    }

    /** Leaves out what only the linker takes, and in a mixed build the other language's standard. */
    List<String> compileFlags(Path file) {
        Language language = languageOf(file);
        List<String> kept = new ArrayList<>(ownFlags.getOrDefault(file, List.of()));
        if (isPartOfAProject()) {
            kept.addAll(List.of("-ffunction-sections", "-fdata-sections"));
        }
        for (int index = 0; index < flags.size(); index++) {
            String flag = flags.get(index);
            boolean otherStandard = flag.startsWith("-std=") && flag.contains("++") != (language == Language.CXX);
            if (FOR_THE_LINKER_WITH_VALUE.contains(flag)) {
                index++;
            } else if (!otherStandard && !FOR_THE_LINKER.matcher(flag).matches()) {
                kept.add(flag);
            }
        }
        return kept;
    }

    /** Adds a run-time search path wherever the linker finds a library, so that the result loads as it is. */
    List<String> linkFlags() {
        List<String> all = new ArrayList<>();
        List<Path> folders = new ArrayList<>();
        for (int index = 0; index < flags.size(); index++) {
            String flag = flags.get(index);
            if (flag.startsWith("-L") && (flag.length() > 2 || index + 1 < flags.size())) {
                folders.add(Path.of(flag.length() > 2 ? flag.substring(2) : flags.get(index + 1)));
            } else if (!flag.startsWith("-") && FOR_THE_LINKER.matcher(flag).matches()) {
                flag = Path.of(flag).toAbsolutePath().toString();
                folders.add(Path.of(flag).resolveSibling(""));
            }
            all.add(flag);
        }
        for (Path folder : folders) {
            all.addAll(List.of("-Xlinker", "-rpath=" + folder.toAbsolutePath()));
        }
        return all;
    }
}
