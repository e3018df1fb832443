package dev.reftorture.explorer.program;

/** Lets a schedule outlive a process whose memory lay elsewhere. A value that is no pointer stays as it is. */
public interface Addresses {
    /** For memory that is at the same place in every process. */
    Addresses FIXED = new Addresses() {
        @Override
        public long saved(long value) {
            return value;
        }

        @Override
        public long actual(long value) {
            return value;
        }
    };

    /** What a schedule holds for this value of this process. */
    long saved(long value);

    /** The reverse of {@link #saved}. */
    long actual(long value);
}
