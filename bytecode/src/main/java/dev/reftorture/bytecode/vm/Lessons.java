package dev.reftorture.bytecode.vm;

import dev.reftorture.explorer.program.SourceLine;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** What the virtual machines of one program have learnt about it. It outlasts each of them. */
public final class Lessons {
    /** By topic, a sentence on what the code used and the model leaves out. A pass repeats them. */
    public final Map<String, String> caveats = new LinkedHashMap<>();

    /** Whether the code can tell that the JDK's locks have queues, so that those must be run as they are written. */
    public boolean needsQueues;

    /** Whether a class that only an actor needs has an initialiser that uses another of the user's classes. */
    public boolean coldStartMayDiffer;

    /** The user's lines that have run while {@link #isCovering}. */
    public final Set<SourceLine> reached = new HashSet<>();

    public boolean isCovering;

    /** The classes whose initialisers depend on what a run has done, so that each run must have its own. */
    final Set<String> initialisedInEachRun = new HashSet<>();
}
