package dev.reftorture.reports.results;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The instructions that a compiler emitted for one operation. A null variant is the default one. */
public record CompiledOrdering(String operation, @Nullable String variant, String target, List<String> instructions)
        implements Serializable {
    public CompiledOrdering {
        instructions = List.copyOf(instructions);
    }
}
