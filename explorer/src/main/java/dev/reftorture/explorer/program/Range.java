package dev.reftorture.explorer.program;

/** The addresses from {@code start}, for {@code bytes} bytes. */
public record Range(long start, long bytes) {
    public boolean contains(long address) {
        return address >= start && address - start < bytes;
    }
}
