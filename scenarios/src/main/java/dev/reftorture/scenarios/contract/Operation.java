package dev.reftorture.scenarios.contract;

import java.util.EnumSet;
import java.util.Locale;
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
    QUIESCE;

    private final String function = "torture_" + name().toLowerCase(Locale.ROOT);

    /** Its name in {@code reftorture.h}. */
    public String function() {
        return function;
    }

    /** What an adapter with these functions must define as well, or some of them could never be tried. */
    public static Set<Operation> missingFrom(Set<Operation> defined) {
        Set<Operation> needed = EnumSet.of(NEW, RETAIN, RELEASE, PAYLOAD);
        if (defined.contains(DOWNGRADE) || defined.contains(UPGRADE) || defined.contains(RELEASE_WEAK)) {
            needed.addAll(Set.of(DOWNGRADE, RELEASE_WEAK));
        }
        needed.removeAll(defined);
        return needed;
    }
}
