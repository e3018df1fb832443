package dev.reftorture.harness.witness;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which code a witness is about. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
@JsonSubTypes({
    @JsonSubTypes.Type(value = Origin.BuiltIn.class, name = "built-in"),
    @JsonSubTypes.Type(value = Origin.Checked.class, name = "checked"),
    @JsonSubTypes.Type(value = Origin.Soaked.class, name = "soak"),
})
public sealed interface Origin extends Serializable {
    /** A built-in subject. A null variant is the default one. */
    record BuiltIn(String subject, @Nullable String variant) implements Origin {
        public BuiltIn {
            Witness.require(subject, "subject");
        }
    }

    /** A user's sources and compiler flags, as they were given to {@code check} in that folder. */
    record Checked(
            String folder,
            List<String> files,
            List<String> flags,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String compileCommands)
            implements Origin {
        public Checked(String folder, List<String> files, List<String> flags) {
            this(folder, files, flags, null);
        }

        public Checked {
            Witness.require(folder, "folder");
            Witness.requireItems(files, "files");
            Witness.requireItems(flags, "flags");
            if (files.isEmpty()) {
                throw new IllegalArgumentException("files is empty");
            }
            // No path and no argument can hold a zero, or half of a surrogate pair.
            String words = folder + " " + files + flags + compileCommands;
            if (words.contains("\0") || !StandardCharsets.UTF_8.newEncoder().canEncode(words)) {
                throw new IllegalArgumentException("a path or a flag has a character that none can have");
            }
        }
    }

    /** A program of the soak in its text form, shrunk from the one with that seed and number. */
    record Soaked(String subject, @Nullable String variant, long seed, long number, String program) implements Origin {
        public Soaked {
            Witness.require(subject, "subject");
            Witness.require(program, "program");
        }
    }
}
