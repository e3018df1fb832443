package dev.reftorture.scenarios;

import dev.reftorture.runtime.Hyphenated;

/** Damage that a test build absorbed. It shows in an outcome as {@code fault=...}, which no scenario accepts. */
public enum Fault implements Hyphenated {
    DOUBLE_FREE("The object was freed twice."),
    FATAL_ERROR("The runtime reported a fatal error, such as a decrement of a dead object."),
    WRITE_AFTER_FREE("The object was written to after it had been freed."),
    NOT_FREED("The destructor ran, but the object was never freed."),
    LEAKED("A buffer outlived all its owners.");

    private final String explanation;

    Fault(String explanation) {
        this.explanation = explanation;
    }

    public String explanation() {
        return explanation;
    }
}
