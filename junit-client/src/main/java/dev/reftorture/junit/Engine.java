package dev.reftorture.junit;

/** What can check an adapter. RC11 takes only a memory adapter, SC, TSO and ARMV8 either kind, and the others an object adapter. */
public enum Engine {
    /** The explorer, over every interleaving. */
    SC,
    /** The explorer, over every execution that x86 allows. */
    TSO,
    /** The explorer, over every execution that C11 allows. A data race is itself a defect. */
    RC11,
    /** The explorer, over every execution that ARMv8 allows. */
    ARMV8,
    /** Stress on this host's cores. */
    JCSTRESS,
    /** Lincheck's search of the interleavings of random calls. It assumes sequential consistency. */
    LINCHECK_MODEL,
    /** Random calls on this host's cores. */
    LINCHECK_STRESS,
    /** The explorer, over every execution that Java allows. */
    JMM
}
