package dev.reftorture.probe.compile;

import dev.reftorture.input.BadInputException;
import dev.reftorture.input.SavedText;
import dev.reftorture.input.SizeLimit;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/** Looks at a source or a header for what a compiler would read otherwise than its author's editor does. */
final class SourceFile {
    /** docs/input.md states it too. */
    private static final SizeLimit SIZE = SizeLimit.mebibytes(64);

    private SourceFile() {}

    /** The text of a file in UTF-16 or UTF-32, which no compiler reads. Throws a {@link BuildException}. */
    static Optional<String> wideText(Path file, List<String> compilerWords) {
        try {
            SavedText saved = SavedText.read(file, SIZE);
            if (saved.isLegacy() && compilerWords.stream().noneMatch(word -> word.startsWith("-finput-charset="))) {
                requireCommentsToEnd(saved);
            }
            return saved.isWide() ? Optional.of(saved.text()) : Optional.empty();
        } catch (BadInputException refusal) {
            throw new BuildException(String.valueOf(refusal.getMessage()), refusal);
        }
    }

    /**
     * In Shift JIS, Big5 and GBK the second byte of a character can be a backslash. At the end of a comment, it would
     * take the next line out of the code that is checked.
     */
    private static void requireCommentsToEnd(SavedText saved) {
        Iterator<String> lines = saved.text().lines().map(String::strip).iterator();
        boolean joins = false;
        for (int before = 0; lines.hasNext(); before++) {
            String line = lines.next();
            if (joins && !line.isEmpty() && !line.startsWith("//")) {
                throw new BadInputException(
                        saved.name() + ":" + before,
                        "this comment is not in UTF-8, and its last byte is either half of a character or a backslash"
                                + " that hides the next line. Save the file as UTF-8, or give gcc its code page, as in"
                                + " -- -finput-charset=CP932");
            }
            joins = line.contains("//") && line.endsWith("\\") && line.charAt(line.length() - 2) > Byte.MAX_VALUE;
        }
    }
}
