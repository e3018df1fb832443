package dev.reftorture.explorer.program;

/**
 * An allocated block.
 *
 * @param thread the actor that allocated it, {@link #SET_UP} or {@link #FINAL_PHASE}
 * @param ordinal how many blocks that thread had allocated before
 */
public record Block(long address, Allocation request, int thread, int ordinal, Site site) {
    public static final int SET_UP = -1;
    public static final int FINAL_PHASE = -2;

    public long bytes() {
        return request.bytes();
    }

    public boolean contains(long place) {
        return place >= address && place < address + bytes();
    }

    public boolean prefixContains(long place) {
        return place < address && place >= address - request.prefixBytes();
    }
}
