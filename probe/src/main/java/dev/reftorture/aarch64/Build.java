package dev.reftorture.aarch64;

import java.util.List;

/** The two ways in which atomics are compiled. A program built with the compiler's defaults picks one as it starts. */
public enum Build {
    LSE("LSE atomics", List.of("-march=armv8.1-a")),
    EXCLUSIVE_PAIRS("exclusive pairs", List.of("-march=armv8-a", "-mno-outline-atomics"));

    /** What the names of the cross compiler and its binutils start with. */
    public static final String TOOLS = "aarch64-linux-gnu-";

    private final String description;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> flags;

    Build(String description, List<String> flags) {
        this.description = description;
        this.flags = flags;
    }

    public String description() {
        return description;
    }

    public List<String> flags() {
        return flags;
    }
}
