package dev.reftorture.bytecode.vm;

import dev.reftorture.explorer.program.SourceLine;

/** The interpreted code did something that is not modelled. No handler of that code can catch this. */
public final class BlindSpot extends RuntimeException {
    private static final long serialVersionUID = 1;

    public final SourceLine place;

    /** Takes a noun phrase. */
    BlindSpot(String what, SourceLine place) {
        super("The explorer cannot see " + what, null, false, false);
        this.place = place;
    }
}
