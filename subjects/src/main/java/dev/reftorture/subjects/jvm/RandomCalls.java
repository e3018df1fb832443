package dev.reftorture.subjects.jvm;

import dev.reftorture.runtime.Hyphenated;
import dev.reftorture.scenarios.contract.Operation;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** The scenarios of an object adapter under Lincheck. */
public enum RandomCalls implements Hyphenated {
    STRONG(Operation.RETAIN, StrongCalls.class, 1),
    WEAK(Operation.UPGRADE, WeakCalls.class, 2),
    TRY_RETAIN(Operation.TRY_RETAIN, TryCalls.class, 2);

    private final Operation needs;
    private final Class<?> specification;
    private final int weight;

    RandomCalls(Operation needs, Class<?> specification, int weight) {
        this.needs = needs;
        this.specification = specification;
        this.weight = weight;
    }

    public static List<RandomCalls> among(Set<Operation> offered) {
        return Arrays.stream(values())
                .filter(calls -> offered.contains(calls.needs))
                .toList();
    }

    public static RandomCalls ofScenario(String scenario) {
        return Arrays.stream(values())
                .filter(calls -> calls.scenario().equals(scenario))
                .findFirst()
                .orElseThrow();
    }

    public String scenario() {
        return "random/" + id();
    }

    public Class<?> specification() {
        return specification;
    }

    /** More operations need this many times the usual number of random scenarios. */
    public int weight() {
        return weight;
    }
}
