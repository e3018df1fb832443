package dev.reftorture.probe.elf;

/** A symbol. The value of a thread-local one is its offset in each thread's block. */
public record Symbol(String name, Kind kind, boolean defined, boolean weak, long value, long bytes) {
    public enum Kind {
        VARIABLE,
        FUNCTION,
        THREAD_LOCAL,
        OTHER;

        static Kind of(int type) {
            return switch (type) {
                case 1 -> VARIABLE;
                case 2, 10 -> FUNCTION; // 10 is one that the loader picks for the CPU.
                case 6 -> THREAD_LOCAL;
                default -> OTHER;
            };
        }
    }
}
