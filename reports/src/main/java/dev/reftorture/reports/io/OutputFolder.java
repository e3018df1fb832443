package dev.reftorture.reports.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The folder of {@code --out}, which may also hold files that are not ours. */
public final class OutputFolder {
    public static final String RESULTS = "results.json";
    public static final String PAGE = "index.html";
    public static final String SUMMARY = "summary.md";
    public static final String JUNIT = "junit.xml";
    public static final String OUTCOMES = "outcomes.csv";

    private final Path folder;
    private final Path figures;

    public OutputFolder(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
        this.figures = folder.resolve("figures");
    }

    public void write(String name, String text) throws IOException {
        AtomicFile.write(folder.resolve(name), text);
    }

    public void write(String name, AtomicFile.Content content) throws IOException {
        AtomicFile.write(folder.resolve(name), content);
    }

    public void writeFigure(String name, String svg) throws IOException {
        if (!Files.isDirectory(figures)) {
            Files.createDirectories(figures);
        }
        Path file = figures.resolve(name + ".svg");
        AtomicFile.write(file, mark(file) + svg);
    }

    /** Removes what was rendered from earlier results. */
    public void removeRendered() throws IOException {
        for (String name : List.of(JUNIT, SUMMARY, PAGE, OUTCOMES)) {
            remove(name);
        }
        for (Path file :
                Stream.concat(list(folder).stream(), list(figures).stream()).toList()) {
            if (AtomicFile.isAbandoned(file) || (file.startsWith(figures) && isOurFigure(file))) {
                Files.deleteIfExists(file);
            }
        }
    }

    public void remove(String name) throws IOException {
        Path file = folder.resolve(name);
        if (!Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
            Files.deleteIfExists(file);
        }
    }

    /** It names the file, so that a copy which someone keeps under another name is theirs. */
    private static String mark(Path figure) {
        return "<?reftorture " + figure.getFileName() + "?>\n";
    }

    private static boolean isOurFigure(Path file) throws IOException {
        if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) || !Files.isReadable(file)) {
            return false;
        }
        byte[] mark = mark(file).getBytes(StandardCharsets.UTF_8);
        try (InputStream in = Files.newInputStream(file)) {
            return Arrays.equals(in.readNBytes(mark.length), mark);
        }
    }

    private static List<Path> list(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }
}
