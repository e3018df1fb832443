package dev.reftorture.explorer.source;

/** The bytes that share one coherence order: the widest access that any actor makes there. */
public record Location(int id, Word word, long address, int size) {}
