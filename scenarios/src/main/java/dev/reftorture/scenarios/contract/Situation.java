package dev.reftorture.scenarios.contract;

import static dev.reftorture.scenarios.contract.CountRole.CLOSE_CYCLE;
import static dev.reftorture.scenarios.contract.CountRole.COLLECT;
import static dev.reftorture.scenarios.contract.CountRole.COLLECT_AFTER_LOCAL;
import static dev.reftorture.scenarios.contract.CountRole.CUT;
import static dev.reftorture.scenarios.contract.CountRole.CUT_LIST;
import static dev.reftorture.scenarios.contract.CountRole.DROP_LIST;
import static dev.reftorture.scenarios.contract.CountRole.IS_UNIQUE;
import static dev.reftorture.scenarios.contract.CountRole.LOCAL;
import static dev.reftorture.scenarios.contract.CountRole.LOCAL_THEN_COLLECT;
import static dev.reftorture.scenarios.contract.CountRole.LOCAL_THEN_RETAIN;
import static dev.reftorture.scenarios.contract.CountRole.POP;
import static dev.reftorture.scenarios.contract.CountRole.POP_LIST;
import static dev.reftorture.scenarios.contract.CountRole.PUSH;
import static dev.reftorture.scenarios.contract.CountRole.RELEASE;
import static dev.reftorture.scenarios.contract.CountRole.RELEASE_THEN_COLLECT;
import static dev.reftorture.scenarios.contract.CountRole.RELEASE_THEN_TAKE;
import static dev.reftorture.scenarios.contract.CountRole.RELEASE_THEN_TRY;
import static dev.reftorture.scenarios.contract.CountRole.RETAIN;
import static dev.reftorture.scenarios.contract.CountRole.ROUND_TRIP;
import static dev.reftorture.scenarios.contract.CountRole.TAKE;
import static dev.reftorture.scenarios.contract.CountRole.TRY_OWN;
import static dev.reftorture.scenarios.contract.CountRole.TRY_RETAIN;
import static dev.reftorture.scenarios.contract.CountRole.TRY_THEN_UNIQUE;
import static dev.reftorture.scenarios.contract.CountRole.UPGRADE;
import static dev.reftorture.scenarios.contract.CountRole.WALK;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Who meets whom around links, collectors, local references, finalizers and tries to retain. These are listed and not
 * paired off, because the contract lets only one thread at a time set a link or try a haven.
 */
record Situation(Start start, List<Role> roles) {
    private static final List<Situation> LINKS = List.of(
            of(Start.LINKED, POP),
            of(Start.LINKED, POP, RELEASE),
            of(Start.LINKED, POP, POP),
            of(Start.LINKED, CUT, RELEASE),
            of(Start.BARE, DROP_LIST, DROP_LIST),
            of(Start.BARE, DROP_LIST, POP_LIST),
            of(Start.BARE, DROP_LIST, CUT_LIST),
            of(Start.BARE, POP_LIST, POP_LIST),
            of(Start.BARE, DROP_LIST, IS_UNIQUE),
            of(Start.BARE, DROP_LIST, UPGRADE),
            of(Start.BARE, PUSH, RELEASE));

    private static final List<Situation> COLLECTION = List.of(
            of(Start.BARE, RELEASE, COLLECT),
            of(Start.BARE, RETAIN, COLLECT),
            of(Start.BARE, RELEASE_THEN_COLLECT, RELEASE_THEN_COLLECT),
            of(Start.BARE, RELEASE_THEN_COLLECT, UPGRADE),
            of(Start.LINKED, POP, COLLECT));

    private static final List<Situation> CYCLES = List.of(
            of(Start.LOOP, RELEASE),
            of(Start.LOOP, POP, COLLECT),
            of(Start.CYCLE, RELEASE),
            of(Start.CYCLE, COLLECT, COLLECT),
            of(Start.CYCLE, RELEASE, RELEASE),
            of(Start.CYCLE, RELEASE, COLLECT),
            of(Start.CYCLE, POP, COLLECT),
            of(Start.CYCLE, WALK, COLLECT),
            of(Start.CYCLE, CUT, COLLECT),
            of(Start.CYCLE, DROP_LIST, COLLECT),
            of(Start.CYCLE, RELEASE, RELEASE_THEN_COLLECT),
            of(Start.HELD_CYCLE, RELEASE, COLLECT),
            of(Start.LINKED, CLOSE_CYCLE, COLLECT));

    private static final List<Situation> LOCALS = List.of(
            of(Start.BARE, LOCAL),
            of(Start.BARE, LOCAL_THEN_COLLECT),
            of(Start.BARE, LOCAL, RELEASE),
            of(Start.BARE, LOCAL, LOCAL),
            of(Start.BARE, LOCAL, COLLECT),
            of(Start.BARE, LOCAL, RELEASE_THEN_COLLECT),
            of(Start.BARE, LOCAL, LOCAL_THEN_COLLECT),
            of(Start.BARE, LOCAL, COLLECT_AFTER_LOCAL),
            of(Start.BARE, CountRole.USE_LOCAL, RELEASE_THEN_COLLECT),
            of(Start.BARE, CountRole.RETAIN_LOCAL, RELEASE),
            of(Start.BARE, CountRole.RETAIN_LOCAL, RELEASE_THEN_COLLECT),
            of(Start.BARE, LOCAL_THEN_RETAIN, RELEASE),
            of(Start.BARE, LOCAL_THEN_RETAIN, COLLECT),
            of(Start.BARE, LOCAL_THEN_RETAIN, RELEASE_THEN_COLLECT));

    private static final List<Situation> RESURRECTION = List.of(
            of(Start.ARMED, RELEASE),
            of(Start.ARMED, RELEASE_THEN_TAKE),
            of(Start.ARMED, RELEASE, RELEASE),
            of(Start.ARMED, RELEASE, RETAIN),
            of(Start.ARMED, RELEASE, TAKE),
            of(Start.ARMED, RELEASE, RELEASE_THEN_TAKE),
            of(Start.ARMED, RELEASE_THEN_COLLECT, TAKE));

    /**
     * A try can follow any answer of a test of uniqueness. So the two meet only where the answer must be no, or where
     * no other thread tries.
     */
    private static final List<Situation> TRIES = List.of(
            of(Start.BARE, TRY_RETAIN),
            of(Start.BARE, TRY_OWN),
            of(Start.BARE, RELEASE_THEN_TRY),
            of(Start.BARE, TRY_RETAIN, TRY_RETAIN),
            of(Start.BARE, RELEASE, TRY_RETAIN),
            of(Start.BARE, RETAIN, TRY_RETAIN),
            of(Start.BARE, RELEASE, TRY_THEN_UNIQUE),
            of(Start.BARE, RELEASE, TRY_OWN),
            of(Start.BARE, TRY_OWN, TRY_OWN),
            of(Start.BARE, RELEASE_THEN_TRY, TRY_RETAIN),
            of(Start.BARE, RELEASE_THEN_TRY, RELEASE_THEN_TRY),
            of(Start.BARE, UPGRADE, TRY_RETAIN),
            of(Start.BARE, ROUND_TRIP, TRY_RETAIN),
            of(Start.HELD, TRY_RETAIN, TRY_RETAIN),
            of(Start.HELD, RELEASE, TRY_RETAIN),
            of(Start.HELD, RETAIN, TRY_RETAIN),
            of(Start.HELD, IS_UNIQUE, TRY_RETAIN),
            of(Start.HELD, TRY_THEN_UNIQUE, TRY_THEN_UNIQUE),
            of(Start.CROWDED, TRY_RETAIN, TRY_RETAIN),
            of(Start.IMMORTAL, RELEASE, TRY_RETAIN),
            of(Start.BARE, RELEASE, TRY_RETAIN, TRY_RETAIN),
            of(Start.BARE, RELEASE, RELEASE, TRY_RETAIN));

    /** Without a collector of cycles, a dead cycle is no defect. Any other function that is lacking shows in a step. */
    static List<Situation> among(Set<Operation> offered) {
        List<Situation> all = new ArrayList<>(LINKS);
        List.of(COLLECTION, LOCALS, RESURRECTION, TRIES, OptionalSituations.ALL).forEach(all::addAll);
        if (offered.contains(Operation.COLLECT_CYCLES)) {
            all.addAll(CYCLES);
        }
        return all;
    }

    static Situation of(Start start, Role... roles) {
        return new Situation(start, List.of(roles));
    }
}
