package dev.reftorture.reports.io;

import java.nio.file.Path;

/** The kinds of file that a report has for use in a paper. Each begins with a mark that names it. */
public enum Export {
    FIGURE("figures", ".svg", "<?reftorture %s?>\n"),
    LATEX("tables", ".tex", "%% reftorture %s\n"),
    MARKDOWN("tables", ".md", "<!-- reftorture %s -->\n");

    final String folder;
    private final String ending;
    private final String mark;

    Export(String folder, String ending, String mark) {
        this.folder = folder;
        this.ending = ending;
        this.mark = mark;
    }

    /** From the output folder. */
    public String path(String name) {
        return folder + "/" + name + ending;
    }

    /** It names the file, as a witness does, so that a copy which someone keeps under another name is theirs. */
    String mark(Path file) {
        return mark.formatted(file.getFileName());
    }
}
