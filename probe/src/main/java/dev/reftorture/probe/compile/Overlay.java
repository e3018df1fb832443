package dev.reftorture.probe.compile;

import dev.reftorture.cache.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A view of the file system in which some files have another text, and all else is a link to the original. A compiler
 * looks for a header beside the file that includes it, so a copy in a folder of its own would not be found.
 */
final class Overlay implements AutoCloseable {
    private static final Pattern NAMES_A_PATH =
            Pattern.compile("(-I|-iquote|-isystem|-idirafter|-include|-imacros)(.*)");

    private final Path root;
    private final Set<Path> mirrored = new HashSet<>();

    /**
     * Fills an empty folder.
     *
     * @param texts by each file's real path
     * @param includers the files from whose folders a search for a header may start
     */
    Overlay(Path root, Map<Path, String> texts, Collection<Path> includers) throws IOException {
        this.root = root;
        for (Path file :
                Stream.concat(texts.keySet().stream(), includers.stream()).toList()) {
            for (Path up = file.resolveSibling("").toRealPath(); up != null; up = up.getParent()) {
                mirrored.add(up);
            }
        }
        List<Path> folders = List.copyOf(mirrored);
        for (Path folder : folders) {
            Files.createDirectories(inside(folder));
        }
        for (Map.Entry<Path, String> text : texts.entrySet()) {
            Files.writeString(inside(text.getKey()), text.getValue());
            mirrored.add(text.getKey());
        }
        for (Path folder : folders) {
            linkEntries(folder);
        }
    }

    /** The same file or folder as it is seen through the overlay. */
    Path view(Path path) throws IOException {
        if (Files.isDirectory(path)) {
            return mirrored.contains(path.toRealPath()) ? inside(path.toRealPath()) : path;
        }
        Path folder = path.toAbsolutePath().resolveSibling("");
        return Files.exists(path) ? view(folder).resolve(path.getFileName()) : path;
    }

    /** The same command, with its include paths leading through the overlay. */
    Tool view(Tool compiler) throws IOException {
        List<String> words = new ArrayList<>();
        boolean isPath = false;
        for (String word : compiler.words()) {
            Matcher option = NAMES_A_PATH.matcher(word);
            boolean named = !isPath && option.matches();
            if (named && !option.group(2).isEmpty()) {
                words.add(option.group(1) + view(Path.of(option.group(2))));
            } else {
                words.add(isPath ? view(Path.of(word)).toString() : word);
            }
            isPath = named && option.group(2).isEmpty();
        }
        return new Tool(words);
    }

    /** Turns the paths in a message back into those of the originals. */
    String originalsInMessage(String message) {
        return message.replace(root + "/", "/");
    }

    /** The same for the quoted paths of preprocessed text, in which the start of the root may be spelt in escapes. */
    String originalsInCode(String preprocessed) {
        return preprocessed.replaceAll("\"/[^\"\n]*/" + Pattern.quote(root.getFileName() + "/"), "\"/");
    }

    /** Links to the whole file system should not lie about for longer than one run of the compiler. */
    @Override
    public void close() throws IOException {
        Scratch.remove(root);
    }

    private void linkEntries(Path folder) throws IOException {
        if (!Files.isReadable(folder)) {
            // A folder can be open to pass through and closed to listing, as another user's home often is.
            return;
        }
        try (Stream<Path> entries = Files.list(folder)) {
            for (Path entry : entries.toList()) {
                if (!Files.exists(inside(entry), LinkOption.NOFOLLOW_LINKS)) {
                    Path target = Files.isSymbolicLink(entry) && Files.exists(entry) ? entry.toRealPath() : entry;
                    Files.createSymbolicLink(inside(entry), mirrored.contains(target) ? inside(target) : entry);
                }
            }
        }
    }

    private Path inside(Path absolute) {
        return Path.of(root.toString(), absolute.toString());
    }
}
