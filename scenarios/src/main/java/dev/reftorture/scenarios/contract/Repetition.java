package dev.reftorture.scenarios.contract;

import static dev.reftorture.scenarios.contract.LongRole.ASK_TWICE;
import static dev.reftorture.scenarios.contract.LongRole.DOWNGRADE_TWICE;
import static dev.reftorture.scenarios.contract.LongRole.RETAIN_OWN_TWICE;
import static dev.reftorture.scenarios.contract.LongRole.RETAIN_TWICE;
import static dev.reftorture.scenarios.contract.LongRole.UPGRADE_TWICE;

import java.util.List;
import java.util.Set;

/** Longer scenarios, which are worth their time only if a repeated call takes another path through the code than the first. */
public enum Repetition {
    RETAIN(Operation.RETAIN),
    DOWNGRADE(Operation.DOWNGRADE),
    UPGRADE(Operation.UPGRADE),
    IS_UNIQUE(Operation.IS_UNIQUE);

    private final Operation repeated;

    Repetition(Operation repeated) {
        this.repeated = repeated;
    }

    public Operation repeated() {
        return repeated;
    }

    /** Those with one actor show whether the others are needed. */
    public List<ContractScenario> scenarios(Set<Operation> offered, boolean tellsThreadsApart) {
        return ContractScenarios.of(
                offered,
                tellsThreadsApart,
                switch (this) {
                    case RETAIN ->
                        List.of(
                                Situation.of(Start.BARE, RETAIN_OWN_TWICE),
                                Situation.of(Start.BARE, RETAIN_OWN_TWICE, CountRole.RELEASE),
                                Situation.of(Start.HELD, RETAIN_TWICE, CountRole.BORROW_RETAIN));
                    case DOWNGRADE ->
                        List.of(
                                Situation.of(Start.BARE, DOWNGRADE_TWICE),
                                Situation.of(Start.BARE, DOWNGRADE_TWICE, CountRole.RELEASE),
                                Situation.of(Start.HELD, DOWNGRADE_TWICE, CountRole.BORROW_DOWNGRADE));
                    case UPGRADE ->
                        List.of(
                                Situation.of(Start.BARE, UPGRADE_TWICE),
                                Situation.of(Start.HELD, UPGRADE_TWICE),
                                Situation.of(Start.BARE, UPGRADE_TWICE, CountRole.BORROW_UPGRADE),
                                Situation.of(Start.BARE, UPGRADE_TWICE, CountRole.RELEASE),
                                Situation.of(Start.HELD, UPGRADE_TWICE, CountRole.BORROW_UPGRADE),
                                Situation.of(
                                        Start.BARE,
                                        CountRole.BORROW_UPGRADE,
                                        CountRole.BORROW_UPGRADE,
                                        CountRole.BORROW_UPGRADE));
                    case IS_UNIQUE ->
                        List.of(
                                Situation.of(Start.BARE, ASK_TWICE),
                                Situation.of(Start.HELD, ASK_TWICE),
                                Situation.of(Start.BARE, ASK_TWICE, CountRole.RETAIN),
                                Situation.of(Start.BARE, ASK_TWICE, CountRole.UPGRADE));
                });
    }
}
