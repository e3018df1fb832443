package dev.reftorture.probe.elf;

/** A word that the loader fills in. A symbol with no name stands for the library itself. */
public record Relocation(long address, int type, Symbol symbol, long addend) {
    public Kind kind() {
        return Kind.of(type);
    }

    public enum Kind {
        /** The symbol's address. */
        ADDRESS,
        /** The address that a call to the symbol goes to. */
        CALL,
        /** The first word of an argument of {@code __tls_get_addr}. */
        TLS_MODULE,
        /** A thread-local that is reached without {@code __tls_get_addr}. */
        TLS_DIRECT,
        OTHER;

        /** The numbers from 257 are AArch64's, and the others x86-64's. */
        static Kind of(int type) {
            return switch (type) {
                case 1, 6, 257, 1025 -> ADDRESS;
                case 7, 1026 -> CALL;
                case 16, 1028 -> TLS_MODULE;
                case 18, 36, 1030, 1031 -> TLS_DIRECT;
                default -> OTHER;
            };
        }
    }
}
