package dev.reftorture.explorer.program;

import java.util.Locale;

/** The memory orders of C11, and two for an access that is not atomic. */
public enum MemoryOrder {
    /** As in C, where a race is a defect. */
    PLAIN,
    /** As in Java, where a race is none, reads are not coherent, and fences order the access. */
    UNORDERED,
    RELAXED,
    ACQUIRE,
    RELEASE,
    ACQ_REL,
    SEQ_CST;

    public boolean acquires() {
        return this == ACQUIRE || this == ACQ_REL || this == SEQ_CST;
    }

    public boolean releases() {
        return this == RELEASE || this == ACQ_REL || this == SEQ_CST;
    }

    /** What is left of this order for a compare-exchange that fails, and so only reads. */
    public MemoryOrder onFailure() {
        return switch (this) {
            case RELEASE -> RELAXED;
            case ACQ_REL -> ACQUIRE;
            default -> this;
        };
    }

    /** What is left of a read-modify-write's order for a store. */
    public MemoryOrder forItsWrite() {
        return switch (this) {
            case ACQUIRE -> RELAXED;
            case ACQ_REL -> RELEASE;
            default -> this;
        };
    }

    /** Puts Rust's names where a text has those of C. */
    public static String inRust(String text) {
        return text.replace("relaxed", "Relaxed")
                .replace("acquire", "Acquire")
                .replace("release", "Release")
                .replace("acq_rel", "AcqRel")
                .replace("seq_cst", "SeqCst");
    }

    /** The order as C spells it, without the prefix. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
