package dev.reftorture.reports.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The folder of {@code --out}, which one command has at a time. It may also hold files that are not ours. */
public final class OutputFolder implements Closeable {
    public static final String WITNESSES = "witnesses";

    /** The field in which a witness names its own file, near its start. */
    public static final String SAVED_AS = "savedAs";

    /** What the name of a witness ends in instead, for the file beside it that has an engine's whole report. */
    public static final String REPORT_ENDING = ".lincheck.txt";

    private static final int TELLING_BYTES = 4096;

    private final Path folder;
    private final FolderLock lock;

    /** Creates the folder if need be. Throws if it is in use, or if a report would replace someone else's file. */
    public OutputFolder(Path folder) throws IOException {
        this.folder = Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
        for (ReportFile kind : ReportFile.values()) {
            Path file = folder.resolve(kind.fileName());
            // A link is replaced and never written through, so what it leads to is safe.
            if (!Files.isSymbolicLink(file) && isForeign(file, kind)) {
                throw new IOException("the " + kind.fileName() + " there is not reftorture's, and would be replaced");
            }
        }
        lock = new FolderLock(folder);
    }

    public Path path(ReportFile file) {
        return folder.resolve(file.fileName());
    }

    public void write(ReportFile file, AtomicFile.Content content) throws IOException {
        AtomicFile.write(path(file), content);
    }

    public void write(Export kind, String name, String text) throws IOException {
        if (!Files.isDirectory(folder.resolve(kind.folder))) {
            Files.createDirectories(folder.resolve(kind.folder));
        }
        Path file = folder.resolve(kind.path(name));
        // A table has a common name, which a figure has not.
        if (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
                && Files.size(file) > 0
                && !beginning(file).startsWith(kind.mark(file))
                && kind != Export.FIGURE) {
            throw new IOException("the " + kind.path(name) + " there is not reftorture's, and would be replaced");
        }
        AtomicFile.write(file, kind.mark(file) + text);
    }

    public void remove(ReportFile file) throws IOException {
        Files.deleteIfExists(path(file));
    }

    /** Removes what was rendered from earlier results. */
    public void removeRendered() throws IOException {
        for (ReportFile file : ReportFile.values()) {
            if (file != ReportFile.RESULTS) {
                remove(file);
            }
        }
        sweep(folder, _ -> false);
        for (Export kind : Export.values()) {
            Path place = folder.resolve(kind.folder);
            boolean wasEmpty = isEmptyFolder(place);
            sweep(place, file -> beginning(file).startsWith(kind.mark(file)));
            if (!wasEmpty && isEmptyFolder(place)) {
                Files.delete(place);
            }
        }
    }

    /** Takes paths as results hold them, relative to this folder. */
    public void removeWitnessesExcept(Set<String> kept) throws IOException {
        sweep(
                folder.resolve(WITNESSES),
                file -> !kept.contains(WITNESSES + "/" + file.getFileName())
                        && beginning(file)
                                .replaceAll("\\s", "")
                                .contains("\"" + SAVED_AS + "\":\"" + file.getFileName() + "\""));
        sweep(
                folder.resolve(WITNESSES),
                file -> file.toString().endsWith(REPORT_ENDING)
                        && Files.notExists(
                                Path.of(file.toString().replaceFirst(Pattern.quote(REPORT_ENDING) + "$", ".json"))));
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    private static boolean isEmptyFolder(Path place) {
        String[] names = Files.isDirectory(place, LinkOption.NOFOLLOW_LINKS)
                ? place.toFile().list()
                : null;
        return names != null && names.length == 0;
    }

    private static boolean isForeign(Path file, ReportFile kind) {
        if (Files.isRegularFile(file) && Files.isReadable(file)) {
            return !kind.couldBeginWith(beginning(file));
        }
        return Files.exists(file);
    }

    /** Empty for anything but a file that can be read. */
    private static String beginning(Path file) {
        if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            return "";
        }
        try (InputStream in = Files.newInputStream(file)) {
            // Without its zero bytes, what an editor saved again as UTF-16 reads the same.
            return new String(in.readNBytes(TELLING_BYTES), StandardCharsets.UTF_8).replace("\0", "");
        } catch (IOException unreadable) {
            return "";
        }
    }

    /** Removes the stale files, and what a killed process left half written. */
    private static void sweep(Path place, Predicate<Path> stale) throws IOException {
        if (!Files.isDirectory(place)) {
            return;
        }
        List<Path> files;
        try (Stream<Path> all = Files.list(place)) {
            files = all.filter(stale.or(AtomicFile::isAbandoned)).toList();
        }
        for (Path file : files) {
            Files.deleteIfExists(file);
        }
    }
}
