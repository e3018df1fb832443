package dev.reftorture.probe.elf;

/** A symbol. The value of a thread-local one is its offset in each thread's block. */
public record Symbol(String name, Kind kind, boolean defined, boolean weak, long value, long bytes) {
    /** Stands for the library itself. */
    static final Symbol NONE = new Symbol("", Kind.OTHER, false, false, 0, 0);

    public enum Kind {
        VARIABLE,
        FUNCTION,
        /** Its value is a function that picks the real one for the CPU. */
        INDIRECT_FUNCTION,
        THREAD_LOCAL,
        OTHER;

        static Kind of(int type) {
            return switch (type) {
                case 1 -> VARIABLE;
                case 2 -> FUNCTION;
                case 6 -> THREAD_LOCAL;
                case 10 -> INDIRECT_FUNCTION;
                default -> OTHER;
            };
        }
    }

    public boolean contains(long address) {
        return defined && address >= value && address - value < bytes;
    }
}
