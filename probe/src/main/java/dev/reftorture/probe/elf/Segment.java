package dev.reftorture.probe.elf;

/** A program header. The bytes beyond those of the file are zeros. */
public record Segment(int type, int flags, int offset, long address, long fileBytes, long bytes, long alignment) {
    public static final int LOAD = 1;
    public static final int THREAD_LOCALS = 7;
    public static final int UNWINDING_INDEX = 0x6474_e550;

    public boolean contains(long place) {
        return place >= address && place - address < bytes;
    }

    public boolean isExecutable() {
        return (flags & 1) != 0;
    }

    public boolean isWritable() {
        return (flags & 2) != 0;
    }
}
