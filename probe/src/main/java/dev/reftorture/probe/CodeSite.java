package dev.reftorture.probe;

import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.probe.compile.LineTable;
import org.jspecify.annotations.Nullable;

/**
 * A call in probed code, and the calls that led to it.
 *
 * @param returnAddress as in the library's file
 */
public record CodeSite(
        LineTable lines, long returnAddress, @Nullable CodeSite caller) implements Site {
    /** The innermost line of the author's own, or where there is none, the innermost of a system header. */
    @Override
    public SourceLine source() {
        SourceLine fallback = SourceLine.NONE;
        for (CodeSite site = this; site != null; site = site.caller) {
            LineTable.Line line = lines.ofCallBefore(site.returnAddress);
            if (line.own()) {
                return line.source();
            }
            if (fallback.equals(SourceLine.NONE)) {
                fallback = line.source();
            }
        }
        return fallback;
    }

    /** Leaves out the table's identity, so that maps of sites have the same order in every process. */
    @Override
    public int hashCode() {
        return Long.hashCode(returnAddress) + (caller == null ? 0 : 31 * caller.hashCode());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CodeSite site
                && returnAddress == site.returnAddress
                && lines.equals(site.lines)
                && (caller == null ? site.caller == null : caller.equals(site.caller));
    }
}
