package dev.reftorture.scenarios.contract;

import static dev.reftorture.scenarios.contract.CountRole.BORROW_DOWNGRADE;
import static dev.reftorture.scenarios.contract.CountRole.BORROW_KEEP;
import static dev.reftorture.scenarios.contract.CountRole.BORROW_RETAIN;
import static dev.reftorture.scenarios.contract.CountRole.BORROW_UPGRADE;
import static dev.reftorture.scenarios.contract.CountRole.CREATE;
import static dev.reftorture.scenarios.contract.CountRole.CREATE_TWO;
import static dev.reftorture.scenarios.contract.CountRole.DOWNGRADE;
import static dev.reftorture.scenarios.contract.CountRole.DROP_WEAK;
import static dev.reftorture.scenarios.contract.CountRole.EVERYTHING;
import static dev.reftorture.scenarios.contract.CountRole.IS_UNIQUE;
import static dev.reftorture.scenarios.contract.CountRole.RELEASE;
import static dev.reftorture.scenarios.contract.CountRole.RELEASE_THEN_CREATE;
import static dev.reftorture.scenarios.contract.CountRole.RETAIN;
import static dev.reftorture.scenarios.contract.CountRole.ROUND_TRIP;
import static dev.reftorture.scenarios.contract.CountRole.UPGRADE;
import static dev.reftorture.scenarios.contract.CountRole.UPGRADE_THEN_DROP;
import static dev.reftorture.scenarios.contract.CountRole.UPGRADE_THEN_UNIQUE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Generates the scenarios for an adapter: roles alone, in every pair and in the triples that matter. */
public final class ContractScenarios {
    /** Between them they call each function in each way that the contract allows. They meet in every state. */
    private static final List<Role> SIMPLE = List.of(RELEASE, RETAIN, IS_UNIQUE, DOWNGRADE, DROP_WEAK, UPGRADE);

    private static final List<Role> BORROWERS = List.of(BORROW_RETAIN, BORROW_KEEP, BORROW_DOWNGRADE, BORROW_UPGRADE);

    /** These matter where the counts can reach zero. */
    private static final List<Role> SEQUENCES = List.of(ROUND_TRIP, UPGRADE_THEN_DROP, UPGRADE_THEN_UNIQUE);

    private static final List<List<Role>> TRIPLES = List.of(
            List.of(RELEASE, RELEASE, RELEASE),
            List.of(RELEASE, RELEASE, RETAIN),
            List.of(RELEASE, RELEASE, IS_UNIQUE),
            List.of(RELEASE, RELEASE, BORROW_UPGRADE),
            List.of(RELEASE, BORROW_UPGRADE, BORROW_UPGRADE),
            List.of(RELEASE, UPGRADE, DROP_WEAK),
            List.of(RELEASE, DROP_WEAK, DROP_WEAK));

    private final Set<Operation> offered;
    private final List<Origin> origins;
    private final Map<String, ContractScenario> scenarios = new LinkedHashMap<>();

    private ContractScenarios(Set<Operation> offered, boolean tellsThreadsApart) {
        this.offered = offered;
        origins = tellsThreadsApart ? List.of(Origin.values()) : List.of(Origin.ENDED);
    }

    /**
     * The scenarios that call only these functions, the shortest first.
     *
     * @param tellsThreadsApart whether the code may depend on which thread calls it, as with thread-locals
     */
    public static List<ContractScenario> of(Set<Operation> offered, boolean tellsThreadsApart) {
        ContractScenarios all = new ContractScenarios(offered, tellsThreadsApart);
        all.addAlone();
        all.addPairs();
        all.addSeveralObjects();
        Situation.among(offered).forEach(situation -> all.add(situation.start(), situation.roles()));
        TRIPLES.forEach(triple -> all.add(Start.BARE, triple));
        all.add(Start.HELD, List.of(BORROW_KEEP, BORROW_KEEP, BORROW_KEEP));
        all.add(Start.IMMORTAL, List.of(BORROW_KEEP, BORROW_KEEP, RELEASE));
        return all.shortestFirst();
    }

    /** One actor releases an object's only reference. */
    public static ContractScenario simplest(Set<Operation> offered) {
        return new ScriptBuilder(offered, Start.BARE, List.of(RELEASE), Origin.ENDED, null).scenario();
    }

    static List<ContractScenario> of(Set<Operation> offered, boolean tellsThreadsApart, List<Situation> situations) {
        ContractScenarios all = new ContractScenarios(offered, tellsThreadsApart);
        situations.forEach(situation -> all.add(situation.start(), situation.roles()));
        return all.shortestFirst();
    }

    private List<ContractScenario> shortestFirst() {
        return scenarios.values().stream()
                .sorted(Comparator.comparingInt((ContractScenario scenario) -> scenario.actors.size())
                        .thenComparingInt(scenario ->
                                scenario.actors.stream().mapToInt(List::size).sum() + scenario.cleanUp.size()))
                .toList();
    }

    private void addAlone() {
        add(Start.BARE, List.of(RELEASE));
        add(Start.BARE, List.of(CREATE));
        for (Start start : List.of(Start.BARE, Start.CROWDED, Start.IMMORTAL)) {
            add(start, List.of(EVERYTHING));
        }
    }

    private void addPairs() {
        addPairs(Start.BARE, joined(SIMPLE, joined(SEQUENCES, List.of(BORROW_UPGRADE))));
        addPairs(Start.HELD, joined(SIMPLE, BORROWERS));
        addPairs(Start.IMMORTAL, joined(SIMPLE, List.of(BORROW_KEEP)));
        addPairs(Start.WEAKLY_HELD, SIMPLE);
        addPairs(Start.CROWDED, List.of(RELEASE, RETAIN, BORROW_KEEP));
    }

    /** Pools, side tables and queues are shared between objects. */
    private void addSeveralObjects() {
        for (Role other : List.of(RELEASE, RETAIN, DROP_WEAK, UPGRADE)) {
            add(Start.BARE, List.of(CREATE, other));
            add(Start.BARE, List.of(RELEASE_THEN_CREATE, other));
        }
        add(Start.BARE, List.of(CREATE, CREATE));
        add(Start.RECYCLED, List.of(CREATE_TWO, CREATE_TWO));
    }

    private void addPairs(Start start, List<Role> roles) {
        for (int first = 0; first < roles.size(); first++) {
            for (int second = first; second < roles.size(); second++) {
                add(start, List.of(roles.get(first), roles.get(second)));
            }
        }
    }

    /** Where A made the object it is no longer like the others, so each role gets a turn as A. */
    private void add(Start start, List<Role> roles) {
        for (Origin origin : origins) {
            int turns = origin == Origin.ENDED ? 1 : roles.size();
            boolean sameAsHandedOver = roles.stream()
                    .noneMatch(role -> role.holds() == Role.Holds.STRONG || role.holds() == Role.Holds.WEAK);
            // Stress cannot choose the thread that makes a local reference in set-up.
            boolean needsItsThread = roles.stream().anyMatch(role -> role.holds() == Role.Holds.LOCAL);
            if ((origin == Origin.SELF_SERVED && (start != Start.BARE || roles.size() == 1 || sameAsHandedOver))
                    || (origin != Origin.ENDED && start == Start.NOTHING)
                    || (origin != Origin.SELF_SERVED && needsItsThread)) {
                continue;
            }
            for (int turn = 0; turn < turns; turn++) {
                List<Role> turned = new ArrayList<>(roles);
                Collections.rotate(turned, turn);
                ContractScenario scenario = new ScriptBuilder(offered, start, turned, origin, null).scenario();
                if (offered.containsAll(scenario.needed())) {
                    scenarios.putIfAbsent(scenario.id(), scenario);
                }
            }
        }
    }

    private static List<Role> joined(List<Role> first, List<Role> second) {
        List<Role> all = new ArrayList<>(first);
        all.addAll(second);
        return all;
    }
}
