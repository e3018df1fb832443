package dev.reftorture.probe.elf;

/** A word that the loader fills in. A symbol with no name stands for the library itself. */
public record Relocation(long address, int type, Symbol symbol, long addend) {
    static final int X86_RELATIVE = 8;

    public Kind kind() {
        return Kind.of(type);
    }

    public enum Kind {
        NONE,
        /** The symbol's address. */
        ADDRESS,
        /** The address that a call to the symbol goes to. */
        CALL,
        /** An address in the library itself. */
        RELATIVE,
        /** The function that the one at the addend picks. */
        INDIRECT,
        /** The first word of an argument of {@code __tls_get_addr}. */
        TLS_MODULE,
        /** The second. */
        TLS_OFFSET,
        /** Two words: a function that gives a thread-local's distance from the thread pointer, and its argument. */
        TLS_DESCRIPTOR,
        /** That distance itself. */
        TLS_DIRECT,
        OTHER;

        public boolean isThreadLocal() {
            return this == TLS_MODULE || this == TLS_DESCRIPTOR || this == TLS_DIRECT;
        }

        /** The numbers from 257 are AArch64's, and the others x86-64's. */
        static Kind of(int type) {
            return switch (type) {
                case 0 -> NONE;
                case 1, 6, 257, 1025 -> ADDRESS;
                case 7, 1026 -> CALL;
                case X86_RELATIVE, 1027 -> RELATIVE;
                case 37, 1032 -> INDIRECT;
                case 16, 1028 -> TLS_MODULE;
                case 17, 1029 -> TLS_OFFSET;
                case 36, 1031 -> TLS_DESCRIPTOR;
                case 18, 1030 -> TLS_DIRECT;
                default -> OTHER;
            };
        }
    }
}
