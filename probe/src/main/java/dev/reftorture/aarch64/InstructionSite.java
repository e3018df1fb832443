package dev.reftorture.aarch64;

import dev.reftorture.aarch64.isa.Decoder;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.probe.CodeSite;
import org.jspecify.annotations.Nullable;

/** An instruction, and the calls that led to it. Its place is that of a call which returns to the next one. */
record InstructionSite(CodeSite place, Listing listing) implements Site {
    String instruction() {
        return listing.at(place.returnAddress() - Decoder.BYTES);
    }

    @Override
    public SourceLine source() {
        SourceLine line = place.source();
        return new SourceLine(line.file(), line.line(), instruction());
    }

    /** Leaves out the listing's identity, as the place does that of its table. */
    @Override
    public int hashCode() {
        return place.hashCode();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof InstructionSite site && place.equals(site.place);
    }
}
