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
            Situation.of(Start.UNUSED, RELEASE, RELEASE),
            Situation.of(Start.UNUSED, RELEASE, IS_UNIQUE),
            Situation.of(Start.UNUSED, RELEASE, UPGRADE),
            Situation.of(Start.UNUSED, BORROW_RETAIN, BORROW_RETAIN),
            Situation.of(Start.UNUSED, BORROW_RETAIN, BORROW_DOWNGRADE),
            Situation.of(Start.UNUSED, BORROW_DOWNGRADE, BORROW_DOWNGRADE),
            Situation.of(Start.NOTHING, CREATE, CREATE),
            Situation.of(Start.NOTHING, CREATE_WEAK, CREATE_WEAK),
            Situation.of(Start.NOTHING, OWN_SLOT, OWN_SLOT));

    private static final List<Situation> SLOTS = List.of(
            Situation.of(Start.SLOT, EVERY_CALL),
            Situation.of(Start.EMPTY_SLOT, EVERY_CALL),
            Situation.of(Start.SLOT, LOAD, LOAD),
            Situation.of(Start.SLOT, LOAD, CLEAR),
            Situation.of(Start.SLOT, LOAD, STORE),
            Situation.of(Start.SLOT, CLEAR, CLEAR),
            Situation.of(Start.SLOT, STORE, CLEAR),
            Situation.of(Start.SLOT, STORE, STORE),
            Situation.of(Start.SLOT, LOAD, RELEASE),
            Situation.of(Start.SLOT, CLEAR, RELEASE),
            Situation.of(Start.SLOT, CLEAR, RETAIN),
            Situation.of(Start.SLOT, LOAD, IS_UNIQUE),
            Situation.of(Start.SLOT, CLEAR, IS_UNIQUE),
            Situation.of(Start.SLOT, CLEAR, UPGRADE),
            Situation.of(Start.SLOT, LOAD, STORE_OWN),
            Situation.of(Start.SLOT, LOAD, STORE_THEN_OWN),
            Situation.of(Start.SLOT, LOAD, STORE_TWICE),
            Situation.of(Start.SLOT, LOAD_TWICE, STORE),
            Situation.of(Start.SLOT, STORE_THEN_LOAD, STORE),
            Situation.of(Start.EMPTY_SLOT, LOAD, STORE),
            Situation.of(Start.EMPTY_SLOT, LOAD, LOAD),
            Situation.of(Start.EMPTY_SLOT, STORE, STORE),
            Situation.of(Start.SLOT, LOAD, CLEAR, RELEASE),
            Situation.of(Start.SLOT, STORE, CLEAR, RELEASE),
            Situation.of(Start.SLOT, LOAD, LOAD, CLEAR),
            Situation.of(Start.SLOT, LOAD, STORE, CLEAR));

    private static final List<Situation> WRITE_ONCE = List.of(
            Situation.of(Start.HELD, EVERY_OFFER),
            Situation.of(Start.HELD, OFFER, OFFER),
            Situation.of(Start.HELD, OFFER, LOOK),
            Situation.of(Start.HELD, OFFER, LOOK_TWICE),
            Situation.of(Start.HELD, OFFER_THEN_LOOK, OFFER_THEN_LOOK),
            Situation.of(Start.HELD, OFFER, BORROW_RETAIN),
            Situation.of(Start.BARE, OFFER_THEN_RELEASE, RELEASE),
            Situation.of(Start.BARE, OFFER_THEN_RELEASE, OFFER_THEN_RELEASE),
            Situation.of(Start.HELD, OFFER, OFFER, LOOK),
            Situation.of(Start.HELD, OFFER, OFFER, OFFER));

    private static final List<Situation> LAST_RELEASES = List.of(
            Situation.of(Start.BARE, RETAIN_THEN_LAST),
            Situation.of(Start.BARE, RELEASE_LAST, RELEASE_LAST),
            Situation.of(Start.BARE, RELEASE_LAST, RELEASE),
            Situation.of(Start.BARE, RELEASE_LAST, RETAIN_THEN_LAST),
            Situation.of(Start.BARE, RELEASE_LAST, IS_UNIQUE),
            Situation.of(Start.BARE, RELEASE_LAST, UPGRADE),
            Situation.of(Start.BARE, RELEASE_LAST, DROP_WEAK),
            Situation.of(Start.HELD, RELEASE_LAST, RELEASE_LAST),
            Situation.of(Start.BARE, RELEASE_LAST, RELEASE_LAST, RELEASE_LAST));

    private static final List<Situation> LATE_IMMORTALITY = List.of(
            Situation.of(Start.BARE, IMMORTALIZE),
            Situation.of(Start.BARE, IMMORTALIZE, IMMORTALIZE),
            Situation.of(Start.BARE, IMMORTALIZE, RELEASE),
            Situation.of(Start.BARE, IMMORTALIZE, RETAIN),
            Situation.of(Start.BARE, IMMORTALIZE, IS_UNIQUE),
            Situation.of(Start.BARE, IMMORTALIZE, UPGRADE),
            Situation.of(Start.HELD, IMMORTALIZE, RELEASE),
            Situation.of(Start.HELD, IMMORTALIZE, BORROW_KEEP),
            Situation.of(Start.HELD, IMMORTALIZE, BORROW_RETAIN),
            Situation.of(Start.BARE, IMMORTALIZE, RELEASE, RELEASE));

    private static final List<Situation> COPIES = List.of(
            Situation.of(Start.BARE, DETACH),
            Situation.of(Start.HELD, DETACH),
            Situation.of(Start.BARE, DETACH, DETACH),
            Situation.of(Start.BARE, DETACH, RELEASE),
            Situation.of(Start.BARE, DETACH, RETAIN),
            Situation.of(Start.BARE, DETACH, UPGRADE),
            Situation.of(Start.HELD, DETACH, BORROW_RETAIN),
            Situation.of(Start.BARE, DETACH, DETACH, RELEASE));

    static final List<Situation> ALL = Stream.of(FIRST_USES, SLOTS, WRITE_ONCE, LAST_RELEASES, LATE_IMMORTALITY, COPIES)
            .flatMap(List::stream)
            .toList();

    private OptionalSituations() {}
}
