package dev.reftorture.explorer.program;

/** What an execution came to, and whether the program accepts that. */
public record Outcome(String text, boolean acceptable) {}
