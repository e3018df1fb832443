package dev.reftorture.probe.elf;

import java.util.Set;

/** A section header. {@code offset} is its place in the file, and {@code link} the index of its string table. */
public record Section(String name, int type, long flags, long address, int offset, long bytes, int link) {
    private static final int NO_BITS = 8;
    private static final long WRITABLE = 0x1;
    private static final long LOADED = 0x2;
    private static final long CODE = 0x4;
    private static final long THREAD_LOCAL = 0x400;
    private static final Set<String> WRITTEN_BY_THE_LOADER =
            Set.of(".data.rel.ro", ".got", ".got.plt", ".dynamic", ".init_array", ".fini_array");

    public boolean isLoaded() {
        return (flags & (LOADED | THREAD_LOCAL)) == LOADED;
    }

    public boolean isInTheFile() {
        return type != NO_BITS;
    }

    public boolean holdsCode() {
        return (flags & CODE) != 0;
    }

    public boolean holdsVariables() {
        return isLoaded() && (flags & WRITABLE) != 0 && !WRITTEN_BY_THE_LOADER.contains(name);
    }
}
