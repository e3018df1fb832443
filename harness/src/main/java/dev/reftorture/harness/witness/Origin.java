package dev.reftorture.harness.witness;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which code a witness is about. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
@JsonSubTypes({
    @JsonSubTypes.Type(value = Origin.BuiltIn.class, name = "built-in"),
    @JsonSubTypes.Type(value = Origin.Checked.class, name = "checked"),
    @JsonSubTypes.Type(value = Origin.Soaked.class, name = "soak"),
})
public sealed interface Origin {
    /** A built-in subject. A null variant is the default one. */
    record BuiltIn(String subject, @Nullable String variant) implements Origin {
        public BuiltIn {
            Witness.require(subject, "subject");
        }
    }

    /** A user's sources and compiler flags, as they were given to {@code check} in that folder. */
    record Checked(String folder, List<String> files, List<String> flags) implements Origin {
        public Checked {
            Witness.require(folder, "folder");
            Witness.require(files == null || files.isEmpty() ? null : files, "files");
            Witness.require(flags, "flags");
            Stream.of(List.of(folder), files, flags)
                    .flatMap(List::stream)
                    .forEach(word -> Witness.require(word == null || word.contains("\0") ? null : word, "valid name"));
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
