package dev.reftorture.scenarios.contract;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The functions that an adapter can define. */
public enum Operation {
    NEW(0, true),
    RETAIN(1, true),
    RELEASE(1, false),
    PAYLOAD(1, true),
    IS_UNIQUE(1, true),
    DOWNGRADE(1, true),
    UPGRADE(1, true),
    RELEASE_WEAK(1, false),
    MAKE_IMMORTAL(1, false),
    QUIESCE(0, false),
    LINK(2, false),
    FOLLOW(1, true),
    COLLECT(0, false),
    COLLECT_CYCLES(0, false),
    LOCAL(1, true),
    SAFE_POINT(0, false),
    ARM_FINALIZER(1, true),
    TAKE_RESURRECTED(1, true),
    SLOT_NEW(1, true),
    SLOT_LOAD(1, true),
    SLOT_STORE(2, false),
    SLOT_FREE(1, false),
    SET_ONCE(2, true),
    RELEASE_LAST(1, true),
    IMMORTALIZE(1, false),
    DETACH(1, true),
    /** Not in {@code reftorture.h}: it takes a reference that may have been released, which only a collector makes safe. */
    TRY_RETAIN(1, true);

    /** An adapter that has one of a group needs the others. */
    private static final List<Set<Operation>> GROUPS = List.of(
            Set.of(DOWNGRADE, RELEASE_WEAK),
            Set.of(LINK, FOLLOW),
            Set.of(LOCAL, SAFE_POINT),
            Set.of(ARM_FINALIZER, TAKE_RESURRECTED),
            Set.of(SLOT_NEW, SLOT_LOAD, SLOT_STORE, SLOT_FREE));

    private final String function = "torture_" + name().toLowerCase(Locale.ROOT);
    private final int parameters;
    private final boolean hasResult;

    Operation(int parameters, boolean hasResult) {
        this.parameters = parameters;
        this.hasResult = hasResult;
    }

    /** Its name in {@code reftorture.h}. */
    public String function() {
        return function;
    }

    public int parameters() {
        return parameters;
    }

    public boolean hasResult() {
        return hasResult;
    }

    /** Whether it adds to a count, and so may meet that count's limit. */
    public boolean countsUp() {
        return this == RETAIN || this == DOWNGRADE || this == UPGRADE;
    }

    /** Those that native code can define. */
    public static Set<Operation> inHeader() {
        return EnumSet.complementOf(EnumSet.of(TRY_RETAIN));
    }

    /** What an adapter with these functions must define as well, or some of them could never be tried. */
    public static Set<Operation> missingFrom(Set<Operation> defined) {
        Set<Operation> needed = EnumSet.of(NEW, RETAIN, RELEASE, PAYLOAD);
        needed.addAll(defined);
        if (defined.contains(UPGRADE)) {
            needed.add(DOWNGRADE);
        }
        if (defined.contains(COLLECT_CYCLES)) {
            needed.add(LINK);
        }
        GROUPS.stream().filter(group -> !Collections.disjoint(group, needed)).forEach(needed::addAll);
        needed.removeAll(defined);
        return needed;
    }
}
