package dev.reftorture.scenarios.contract;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The functions that an adapter can define. */
public enum Operation {
    NEW,
    RETAIN,
    RELEASE,
    PAYLOAD,
    IS_UNIQUE,
    DOWNGRADE,
    UPGRADE,
    RELEASE_WEAK,
    MAKE_IMMORTAL,
    QUIESCE,
    LINK,
    FOLLOW,
    COLLECT,
    COLLECT_CYCLES,
    LOCAL,
    SAFE_POINT,
    ARM_FINALIZER,
    TAKE_RESURRECTED,
    /**
     * Not in {@code reftorture.h}: it takes a reference that may have been released, which only a collector makes safe.
     */
    TRY_RETAIN;

    /** With the first of each, an adapter needs the second. */
    private static final Map<Operation, Operation> NEEDS = Map.of(
            LINK, FOLLOW,
            FOLLOW, LINK,
            LOCAL, SAFE_POINT,
            SAFE_POINT, LOCAL,
            ARM_FINALIZER, TAKE_RESURRECTED,
            TAKE_RESURRECTED, ARM_FINALIZER);

    private final String function = "torture_" + name().toLowerCase(Locale.ROOT);

    /** Its name in {@code reftorture.h}. */
    public String function() {
        return function;
    }

    /** Those that native code can define. */
    public static Set<Operation> inHeader() {
        return EnumSet.complementOf(EnumSet.of(TRY_RETAIN));
    }

    /** What an adapter with these functions must define as well, or some of them could never be tried. */
    public static Set<Operation> missingFrom(Set<Operation> defined) {
        Set<Operation> needed = EnumSet.of(NEW, RETAIN, RELEASE, PAYLOAD);
        if (defined.contains(DOWNGRADE) || defined.contains(UPGRADE) || defined.contains(RELEASE_WEAK)) {
            needed.addAll(Set.of(DOWNGRADE, RELEASE_WEAK));
        }
        defined.stream().filter(NEEDS::containsKey).map(NEEDS::get).forEach(needed::add);
        if (defined.contains(COLLECT_CYCLES)) {
            needed.addAll(Set.of(LINK, FOLLOW));
        }
        needed.removeAll(defined);
        return needed;
    }
}
