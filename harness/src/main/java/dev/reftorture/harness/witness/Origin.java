package dev.reftorture.harness.witness;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import org.jspecify.annotations.Nullable;

/** Which code a witness is about. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
@JsonSubTypes({
    @JsonSubTypes.Type(value = Origin.BuiltIn.class, name = "built-in"),
})
public sealed interface Origin {
    /** A built-in subject. A null variant is the default one. */
    record BuiltIn(String subject, @Nullable String variant) implements Origin {
        public BuiltIn {
            Witness.require(subject, "subject");
        }
    }
}
