package dev.reftorture.harness.github;

import dev.reftorture.reports.render.Printable;
import dev.reftorture.reports.results.Named;
import java.io.IOException;
import java.nio.file.Path;

/** A message that GitHub shows beside a line. */
record Annotation(Level level, Place place, String title, String message) {
    enum Level implements Named {
        ERROR,
        WARNING,
        NOTICE
    }

    /** Line 0 stands for the whole file. */
    record Place(Path file, int line) {}

    /** The workflow command, which is one line. GitHub can show no file outside the workspace, so none is named. */
    String command(Path workspace) {
        Path root = real(workspace);
        Path file = real(place.file);
        String where = "";
        if (file.startsWith(root)) {
            where = "file=" + property(root.relativize(file).toString()) + (place.line > 0 ? ",line=" + place.line : "")
                    + ",";
        }
        return "::" + level.id() + " " + where + "title=" + property(title) + "::" + data(message.strip());
    }

    private static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException missing) {
            return path.toAbsolutePath().normalize();
        }
    }

    private static String data(String text) {
        return Printable.of(text).replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A");
    }

    private static String property(String text) {
        return data(text).replace(":", "%3A").replace(",", "%2C");
    }
}
