package dev.reftorture.aarch64;

import dev.reftorture.probe.compile.CrossCompiler;
import dev.reftorture.probe.compile.ProbedBinary;
import dev.reftorture.probe.compile.RustCompiler;
import dev.reftorture.probe.compile.Sources;
import dev.reftorture.probe.compile.Toolchain;
import java.util.List;
import java.util.stream.Stream;

/** The ways in which atomics are compiled. A program built with the compiler's defaults picks one of the first two as it starts. */
public enum Build {
    LSE("LSE atomics", List.of("-march=armv8.1-a")),
    EXCLUSIVE_PAIRS("exclusive pairs", List.of("-march=armv8-a", "-mno-outline-atomics")),
    /** As {@link #LSE}, but an acquire load may pass an earlier release store. So it allows all that LSE does. */
    LDAPR("LDAPR for acquire loads, as compilers do from -march=armv8.3-a on", LSE.flags);

    /** What the names of the cross compiler and its binutils start with. */
    public static final String TOOLS = "aarch64-linux-gnu-";

    private static final long FIRST_ADDRESS = 0x51_0000_0000L;
    private static final long ADDRESS_STEP = 16 << 20;
    private static final int ADDRESSES = 3000;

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

    public CrossCompiler compiler() {
        return new CrossCompiler(TOOLS, flags);
    }

    /** The build whose binary this one has. gcc's has no {@code LDAPR} until it is loaded. */
    public Build compiledAs(Sources sources) {
        return this == LDAPR && !sources.isRust() ? LSE : this;
    }

    /** Throws a {@code BuildException} if the sources do not build. */
    public ProbedBinary compile(Sources sources) {
        if (!sources.isRust()) {
            return compiler().compile(sources);
        }
        return new RustCompiler(Toolchain.fromEnvironment())
                .forArm(
                        sources,
                        TOOLS,
                        switch (this) {
                            case LSE -> "+lse";
                            case EXCLUSIVE_PAIRS -> "-outline-atomics";
                            case LDAPR -> "+lse,+rcpc";
                        });
    }

    /** A witness holds pointers to functions and globals, so the place must outlast the process, and an edit. */
    public long startOf(Sources sources) {
        List<String> names = Stream.concat(sources.files().stream().map(String::valueOf), sources.flags().stream())
                .map(word -> word.substring(word.lastIndexOf('/') + 1))
                .toList();
        return FIRST_ADDRESS
                + ADDRESS_STEP * Math.floorMod(List.of(names, name()).hashCode(), ADDRESSES);
    }
}
