package dev.reftorture.fuzz;

import dev.reftorture.explorer.program.Model;
import dev.reftorture.input.BadInputException;
import dev.reftorture.input.SavedText;
import java.util.List;
import java.util.function.Consumer;

/** What every reader of a file promises: an answer, or a message that starts with its place. */
final class Reading {
    private static final String FILE = "file";
    private static final List<Model> MODELS = List.of(Model.values());

    private Reading() {}

    /** By the length, so that every input is a whole file that the command takes too. */
    static Model modelFor(byte[] bytes) {
        return MODELS.get(bytes.length % MODELS.size());
    }

    /** The place is a regular expression for what follows the file's name. */
    static void check(byte[] bytes, String place, Consumer<SavedText> reader) {
        try {
            reader.accept(new SavedText(FILE, bytes));
        } catch (BadInputException refusal) {
            if (!String.valueOf(refusal.getMessage()).matches("(?s)" + FILE + place + ".+")) {
                throw new AssertionError("The message lacks its place or its cause.", refusal);
            }
        }
    }
}
