package dev.reftorture.soak.perceus;

import dev.reftorture.soak.ir.Instruction;
import dev.reftorture.soak.ir.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * Settles the references around one instruction or exit. Beforehand it takes as many as the neediest way on wants, and
 * each way on then gives up those that it has no use for.
 */
final class Balance {
    /**
     * One way on.
     *
     * @param passed the variables whose references go to its block's parameters
     * @param live the owners that it needs besides
     */
    record Onward(List<String> passed, Set<String> live) {
        int passes(String variable) {
            return Collections.frequency(passed, variable);
        }

        int needs(String variable) {
            return passes(variable) + (live.contains(variable) ? 1 : 0);
        }
    }

    private final Ownership ownership;
    private final Uses uses;
    private final List<Onward> ways;
    private final Set<String> lent = new TreeSet<>();
    private final Set<String> involved = new TreeSet<>();

    /** An exit involves the owners that are live after it, since its edges may disagree about them. */
    Balance(Ownership ownership, Uses uses, List<Onward> ways, Set<String> alsoInvolved) {
        this.ownership = ownership;
        this.uses = uses;
        this.ways = ways;
        uses.borrowed().forEach(variable -> lent.addAll(ownership.ownersBehind(variable)));
        involved.addAll(lent);
        involved.addAll(alsoInvolved);
        uses.consumed().forEach(this::involve);
        ways.forEach(way -> way.passed().forEach(this::involve));
    }

    /** The owners that must be live beforehand. */
    List<String> owners() {
        return involved.stream().filter(ownership::owns).toList();
    }

    boolean lends(String owner) {
        return lent.contains(owner);
    }

    /**
     * The operations that go in front.
     *
     * @param stillNeeded the rule for an owner that is consumed and outlives that
     * @param borrowedDerived the rule for consuming what a borrowed parameter holds
     */
    List<Instruction> before(Emitter emitter, Rule stillNeeded, Rule borrowedDerived) {
        Rulebook rules = emitter.rules();
        List<Instruction> increments = new ArrayList<>();
        List<Instruction> decrements = new ArrayList<>();
        for (String variable : involved) {
            int consumed = Collections.frequency(uses.consumed(), variable);
            int given = consumed
                    + ways.stream().mapToInt(way -> way.passes(variable)).max().orElse(0);
            int wanted = consumed + held(variable);
            if (ownership.isView(variable)) {
                if (rules.fires(ownership.isBorrowedDerived(variable) ? borrowedDerived : Rule.PROJECTED_VALUE)) {
                    increments.addAll(emitter.increment(variable, wanted));
                }
            } else if (wanted == 0) {
                // It was only the root of a view, which now has a reference of its own.
                decrements.addAll(emitter.decrement(variable));
            } else {
                if (given > 1 && rules.fires(Rule.REPEATED_ARGUMENT)) {
                    increments.addAll(
                            emitter.increment(variable, rules.is(Mutant.Broken.ONE_FOR_ANY_REPEAT) ? 1 : given - 1));
                }
                if (given > 0 && wanted > given && rules.fires(stillNeeded)) {
                    increments.addAll(emitter.increment(variable, 1));
                }
            }
        }
        return Lists.concat(increments, decrements);
    }

    /** The references that are left over on this way, a variable as often as it has one. */
    List<String> stranded(Onward way) {
        List<String> stranded = new ArrayList<>();
        involved.forEach(
                variable -> stranded.addAll(Collections.nCopies(held(variable) - way.needs(variable), variable)));
        return stranded;
    }

    /** How many references outlast the operation itself. */
    private int held(String variable) {
        int held = lent.contains(variable) ? 1 : 0;
        for (Onward way : ways) {
            held = Math.max(held, way.needs(variable));
        }
        return held;
    }

    private void involve(String variable) {
        if (ownership.isCounted(variable)) {
            involved.add(variable);
            involved.addAll(ownership.ownersBehind(variable));
        }
    }
}
