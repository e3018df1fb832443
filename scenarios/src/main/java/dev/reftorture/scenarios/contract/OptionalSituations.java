package dev.reftorture.scenarios.contract;

import static dev.reftorture.scenarios.contract.CountRole.BORROW_DOWNGRADE;
import static dev.reftorture.scenarios.contract.CountRole.BORROW_KEEP;
import static dev.reftorture.scenarios.contract.CountRole.BORROW_RETAIN;
import static dev.reftorture.scenarios.contract.CountRole.CREATE;
import static dev.reftorture.scenarios.contract.CountRole.CREATE_WEAK;
import static dev.reftorture.scenarios.contract.CountRole.DROP_WEAK;
import static dev.reftorture.scenarios.contract.CountRole.IS_UNIQUE;
import static dev.reftorture.scenarios.contract.CountRole.RELEASE;
import static dev.reftorture.scenarios.contract.CountRole.RETAIN;
import static dev.reftorture.scenarios.contract.CountRole.UPGRADE;
import static dev.reftorture.scenarios.contract.OptionalRole.DETACH;
import static dev.reftorture.scenarios.contract.OptionalRole.EVERY_OFFER;
import static dev.reftorture.scenarios.contract.OptionalRole.IMMORTALIZE;
import static dev.reftorture.scenarios.contract.OptionalRole.LOOK;
import static dev.reftorture.scenarios.contract.OptionalRole.LOOK_TWICE;
import static dev.reftorture.scenarios.contract.OptionalRole.OFFER;
import static dev.reftorture.scenarios.contract.OptionalRole.OFFER_THEN_LOOK;
import static dev.reftorture.scenarios.contract.OptionalRole.OFFER_THEN_RELEASE;
import static dev.reftorture.scenarios.contract.OptionalRole.RELEASE_LAST;
import static dev.reftorture.scenarios.contract.OptionalRole.RETAIN_THEN_LAST;
import static dev.reftorture.scenarios.contract.Situation.of;
import static dev.reftorture.scenarios.contract.SlotRole.CLEAR;
import static dev.reftorture.scenarios.contract.SlotRole.EVERY_CALL;
import static dev.reftorture.scenarios.contract.SlotRole.LOAD;
import static dev.reftorture.scenarios.contract.SlotRole.LOAD_TWICE;
import static dev.reftorture.scenarios.contract.SlotRole.OWN_SLOT;
import static dev.reftorture.scenarios.contract.SlotRole.STORE;
import static dev.reftorture.scenarios.contract.SlotRole.STORE_OWN;
import static dev.reftorture.scenarios.contract.SlotRole.STORE_THEN_LOAD;
import static dev.reftorture.scenarios.contract.SlotRole.STORE_THEN_OWN;
import static dev.reftorture.scenarios.contract.SlotRole.STORE_TWICE;

import java.util.List;
import java.util.stream.Stream;

/** Who meets whom around first uses, slots, write-once fields and the other optional functions. */
final class OptionalSituations {
    private static final List<Situation> FIRST_USES = List.of(
            of(Start.UNUSED, RELEASE, RELEASE),
            of(Start.UNUSED, RELEASE, IS_UNIQUE),
            of(Start.UNUSED, RELEASE, UPGRADE),
            of(Start.UNUSED, BORROW_RETAIN, BORROW_RETAIN),
            of(Start.UNUSED, BORROW_RETAIN, BORROW_DOWNGRADE),
            of(Start.UNUSED, BORROW_DOWNGRADE, BORROW_DOWNGRADE),
            of(Start.NOTHING, CREATE, CREATE),
            of(Start.NOTHING, CREATE_WEAK, CREATE_WEAK),
            of(Start.NOTHING, OWN_SLOT, OWN_SLOT));

    private static final List<Situation> SLOTS = List.of(
            of(Start.SLOT, EVERY_CALL),
            of(Start.EMPTY_SLOT, EVERY_CALL),
            of(Start.SLOT, LOAD, LOAD),
            of(Start.SLOT, LOAD, CLEAR),
            of(Start.SLOT, LOAD, STORE),
            of(Start.SLOT, CLEAR, CLEAR),
            of(Start.SLOT, STORE, CLEAR),
            of(Start.SLOT, STORE, STORE),
            of(Start.SLOT, LOAD, RELEASE),
            of(Start.SLOT, CLEAR, RELEASE),
            of(Start.SLOT, CLEAR, RETAIN),
            of(Start.SLOT, LOAD, IS_UNIQUE),
            of(Start.SLOT, CLEAR, IS_UNIQUE),
            of(Start.SLOT, CLEAR, UPGRADE),
            of(Start.SLOT, LOAD, STORE_OWN),
            of(Start.SLOT, LOAD, STORE_THEN_OWN),
            of(Start.SLOT, LOAD, STORE_TWICE),
            of(Start.SLOT, LOAD_TWICE, STORE),
            of(Start.SLOT, STORE_THEN_LOAD, STORE),
            of(Start.EMPTY_SLOT, LOAD, STORE),
            of(Start.EMPTY_SLOT, LOAD, LOAD),
            of(Start.EMPTY_SLOT, STORE, STORE),
            of(Start.SLOT, LOAD, CLEAR, RELEASE),
            of(Start.SLOT, STORE, CLEAR, RELEASE),
            of(Start.SLOT, LOAD, LOAD, CLEAR),
            of(Start.SLOT, LOAD, STORE, CLEAR));

    private static final List<Situation> WRITE_ONCE = List.of(
            of(Start.HELD, EVERY_OFFER),
            of(Start.HELD, OFFER, OFFER),
            of(Start.HELD, OFFER, LOOK),
            of(Start.HELD, OFFER, LOOK_TWICE),
            of(Start.HELD, OFFER_THEN_LOOK, OFFER_THEN_LOOK),
            of(Start.HELD, OFFER, BORROW_RETAIN),
            of(Start.BARE, OFFER_THEN_RELEASE, RELEASE),
            of(Start.BARE, OFFER_THEN_RELEASE, OFFER_THEN_RELEASE),
            of(Start.HELD, OFFER, OFFER, LOOK),
            of(Start.HELD, OFFER, OFFER, OFFER));

    private static final List<Situation> LAST_RELEASES = List.of(
            of(Start.BARE, RETAIN_THEN_LAST),
            of(Start.BARE, RELEASE_LAST, RELEASE_LAST),
            of(Start.BARE, RELEASE_LAST, RELEASE),
            of(Start.BARE, RELEASE_LAST, RETAIN_THEN_LAST),
            of(Start.BARE, RELEASE_LAST, IS_UNIQUE),
            of(Start.BARE, RELEASE_LAST, UPGRADE),
            of(Start.BARE, RELEASE_LAST, DROP_WEAK),
            of(Start.HELD, RELEASE_LAST, RELEASE_LAST),
            of(Start.BARE, RELEASE_LAST, RELEASE_LAST, RELEASE_LAST));

    private static final List<Situation> LATE_IMMORTALITY = List.of(
            of(Start.BARE, IMMORTALIZE),
            of(Start.BARE, IMMORTALIZE, IMMORTALIZE),
            of(Start.BARE, IMMORTALIZE, RELEASE),
            of(Start.BARE, IMMORTALIZE, RETAIN),
            of(Start.BARE, IMMORTALIZE, IS_UNIQUE),
            of(Start.BARE, IMMORTALIZE, UPGRADE),
            of(Start.HELD, IMMORTALIZE, RELEASE),
            of(Start.HELD, IMMORTALIZE, BORROW_KEEP),
            of(Start.HELD, IMMORTALIZE, BORROW_RETAIN),
            of(Start.BARE, IMMORTALIZE, RELEASE, RELEASE));

    private static final List<Situation> COPIES = List.of(
            of(Start.BARE, DETACH),
            of(Start.HELD, DETACH),
            of(Start.BARE, DETACH, DETACH),
            of(Start.BARE, DETACH, RELEASE),
            of(Start.BARE, DETACH, RETAIN),
            of(Start.BARE, DETACH, UPGRADE),
            of(Start.HELD, DETACH, BORROW_RETAIN),
            of(Start.BARE, DETACH, DETACH, RELEASE));

    static final List<Situation> ALL = Stream.of(FIRST_USES, SLOTS, WRITE_ONCE, LAST_RELEASES, LATE_IMMORTALITY, COPIES)
            .flatMap(List::stream)
            .toList();

    private OptionalSituations() {}
}
